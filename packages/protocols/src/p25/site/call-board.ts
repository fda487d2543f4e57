import { typeByName } from '../messages/catalogue.ts';
import type { P25Record } from '../record.ts';
import { CALL_HOLD_SECONDS, type CallMention, callsIn } from './calls.ts';
import { Recent } from './recent.ts';

const MOST_CALLS = 200;

export interface Call extends CallMention {
  readonly id: number;
  /** Such as "Group call". */
  readonly title: string;
  /** When the site first and last spoke of it. */
  readonly start: number;
  readonly end: number;
}

/** The calls of one site: those under way, and the last that ended. */
export class CallBoard {
  private readonly calls = new Recent<number, Call>(MOST_CALLS);
  /** A channel carries one call; only packet data is shared. */
  private readonly latestByPlace = new Recent<string, Call>(MOST_CALLS);
  private nextId = 0;

  take(record: P25Record): void {
    for (const mention of callsIn(record)) {
      const latest = this.latestByPlace.get(placeOf(mention, record.name));
      const before = latest?.key === mention.key && record.start - latest.end <= CALL_HOLD_SECONDS ? latest : undefined;
      const title = typeByName(record.name)?.title.replace(' under way', '') ?? record.name;
      const { emergency, encrypted, statesOptions } = mention.statesOptions ? mention : (before ?? mention);
      const call = {
        ...(before ?? { id: this.nextId++, title, start: record.start }),
        ...mention,
        source: mention.source ?? before?.source,
        uplinkChannel: mention.uplinkChannel ?? before?.uplinkChannel,
        emergency,
        encrypted,
        statesOptions,
        end: record.end,
      };
      this.calls.set(call.id, call);
      this.latestByPlace.set(placeOf(mention, record.name), call);
    }
  }

  /** Each newest first. */
  at(seconds: number): { underWay: Call[]; ended: Call[] } {
    const current = new Set(this.latestByPlace.newestFirst().filter(({ end }) => seconds - end <= CALL_HOLD_SECONDS));
    const all = this.calls.newestFirst().sort((a, b) => b.id - a.id);
    return { underWay: all.filter((call) => current.has(call)), ended: all.filter((call) => !current.has(call)) };
  }
}

function placeOf({ key, channel }: CallMention, name: string): string {
  return name === 'SNDCP_CH_GRANT' ? key : `${channel}`;
}
