import { typeByName } from '../messages/catalogue.ts';
import type { P25Record } from '../record.ts';
import { CALL_HOLD_SECONDS, type CallMention, callsIn } from './calls.ts';
import { PATCH_HOLD_SECONDS } from './patch-board.ts';

export interface Folding {
  /**
   * `event`: something happened, and deserves a row. `repeat`: the latest event with this key, said again.
   * `housekeeping`: what a site says for ever, and all that is not understood; it has one key for each NAC.
   */
  readonly kind: 'event' | 'repeat' | 'housekeeping';
  readonly key: string;
}

/** A site sends each answer a few times over, within a second or so. */
export const EVENT_HOLD_SECONDS = 3;

interface Remembered {
  readonly key: string;
  readonly until: number;
  readonly call?: Pick<CallMention, 'source' | 'emergency' | 'encrypted'>;
}

/** Tells what happens on a control channel from what is only said again. Give it one input's records, in order. */
export class P25Folder {
  private readonly remembered = new Map<string, Remembered>();
  private nextSweep = 0;

  fold(record: P25Record): Folding {
    this.sweep(record.start);
    const role = typeByName(record.name)?.role ?? 'broadcast';
    if (role === 'broadcast') return { kind: 'housekeeping', key: `${record.nac}` };
    const calls = callsIn(record);
    if (calls.length > 0) return this.foldCalls(record, calls);
    const key = `${record.nac} ${record.name} ${Object.values(record.fields).join()}`;
    const kind = this.recall(key, record) ? 'repeat' : 'event';
    if (role === 'patch' && !record.damaged) this.forgetOpposite(record);
    this.remember(record, key, {
      key,
      until: record.end + (role === 'patch' ? PATCH_HOLD_SECONDS : EVENT_HOLD_SECONDS),
    });
    return { kind, key };
  }

  /** A call is news when it starts, and when its talker, emergency or encryption changes. */
  private foldCalls(record: P25Record, calls: readonly CallMention[]): Folding {
    let news: string | undefined;
    let repeated = '';
    for (const call of calls) {
      const key = `${record.nac} ${call.key}`;
      const before = this.recall(key, record);
      const { emergency, encrypted } = call.statesOptions ? call : (before?.call ?? call);
      const source = call.source ?? before?.call?.source;
      const isSame =
        before?.call &&
        before.call.source === source &&
        before.call.emergency === emergency &&
        before.call.encrypted === encrypted;
      // Two calls first heard in one update share its row.
      const rowKey = before && isSame ? before.key : (news ??= key);
      repeated ||= rowKey;
      this.remember(record, key, {
        key: rowKey,
        until: record.end + CALL_HOLD_SECONDS,
        call: { source, emergency, encrypted },
      });
    }
    return news === undefined ? { kind: 'repeat', key: repeated } : { kind: 'event', key: news };
  }

  /** A patch that is made again after it ended is news, however soon. */
  private forgetOpposite({ nac, name, fields }: P25Record): void {
    const otherName = name.replace(/ADD|DELETE/, (verb) => (verb === 'ADD' ? 'DELETE' : 'ADD'));
    const otherFields = 'active' in fields ? { ...fields, active: 1 - Number(fields.active) } : fields;
    this.remembered.delete(`${nac} ${otherName} ${Object.values(otherFields).join()}`);
  }

  /** A doubtful record must not swallow the sound one that follows it. */
  private remember({ damaged }: P25Record, key: string, remembered: Remembered): void {
    if (!damaged) this.remembered.set(key, remembered);
  }

  private recall(key: string, { start }: P25Record): Remembered | undefined {
    const remembered = this.remembered.get(key);
    return remembered && remembered.until >= start ? remembered : undefined;
  }

  private sweep(now: number): void {
    if (now < this.nextSweep) return;
    this.nextSweep = now + CALL_HOLD_SECONDS;
    for (const [key, { until }] of this.remembered) if (until < now) this.remembered.delete(key);
  }
}
