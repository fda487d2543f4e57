import type { P25Record } from '@earshot/protocols/p25/record.ts';
import { P25Folder } from '@earshot/protocols/p25/site/folder.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import type { Entry, EntryPatch } from './entry.ts';
import { Recent } from './recent.ts';
import { entryId } from './session.ts';

/** A site has up to 16 channel identifiers; its clock messages differ for ever, and are then only counted. */
const MAX_VARIANTS_OF_A_BROADCAST = 16;

interface Tally {
  readonly id: string;
  repeats: number;
}

/** Makes entries of one source's records. A control channel's 40 blocks a second become the few that are news. */
export class Intake {
  readonly #sourceId: string;
  readonly #folder = new P25Folder();
  readonly #events = new Recent<Tally>();
  /** By NAC and name, then by content. */
  readonly #broadcasts = new Recent<Map<string, Tally>>();
  readonly #counts = new Map<string, EntryPatch>();
  #sequence = 0;

  constructor(sourceId: string) {
    this.#sourceId = sourceId;
  }

  /** The entries for those of the records that are news. */
  take(records: readonly DecodeRecord[]): Entry[] {
    return records.flatMap((record) => {
      const id = entryId(this.#sourceId, this.#sequence);
      const earlier = record.protocol === 'p25' ? this.#repeated(record, { id, repeats: 0 }) : undefined;
      if (earlier) {
        this.#counts.set(earlier.id, { id: earlier.id, repeats: ++earlier.repeats, lastEnd: record.end });
        return [];
      }
      this.#sequence++;
      return { id, sourceId: this.#sourceId, record };
    });
  }

  /** The counts of repeats that have changed since the last call. */
  takeCounts(): EntryPatch[] {
    const counts = [...this.#counts.values()];
    this.#counts.clear();
    return counts;
  }

  /** The tally of the entry that the block repeats. If there is none, `fresh` becomes the block's own. */
  #repeated(record: P25Record, fresh: Tally): Tally | undefined {
    const { kind, key } = this.#folder.fold(record);
    if (kind !== 'housekeeping') {
      const earlier = kind === 'repeat' ? this.#events.get(key) : undefined;
      this.#events.set(key, earlier ?? fresh);
      return earlier;
    }
    const type = `${key} ${record.mfid} ${record.opcode}`;
    const variants = this.#broadcasts.get(type) ?? new Map<string, Tally>();
    this.#broadcasts.set(type, variants);
    // The octets would differ in the last-block flag; only a message without fields is told by them.
    const content = Object.values(record.fields).join() || record.hex;
    if (variants.has(content)) return variants.get(content);
    if (variants.size === MAX_VARIANTS_OF_A_BROADCAST) return [...variants.values()].at(-1);
    variants.set(content, fresh);
    return undefined;
  }
}
