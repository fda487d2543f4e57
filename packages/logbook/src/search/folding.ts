import type { Description } from '@earshot/protocols/format.ts';
import { nacWords } from '@earshot/protocols/p25/format.ts';
import type { P25Record } from '@earshot/protocols/p25/record.ts';
import { P25Folder } from '@earshot/protocols/p25/site/folder.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { frequenciesOf, toneDistance } from '../aliases/matching.ts';
import { importedFrom } from '../entry.ts';
import { Recent } from '../recent.ts';
import type { Item } from './item.ts';
import type { RecordsLine } from './listing.ts';
import type { Party } from './party.ts';

/** A second alarm follows within seconds; a text to many pagers can be spread over several transmissions. */
const LONGEST_PAUSE_SECONDS = 30;
/** After this, the same words are news again, and must not go to a row that has scrolled away. */
const LONGEST_ROW_SECONDS = 120;
const TONE_PAIRS_REMEMBERED = 32;

export interface Row {
  /** Counts up in the order of making. */
  readonly number: number;
  readonly start: number;
  readonly summary?: string;
  items: Item[];
  /** Its item, if it has only one. A search spends its time waiting for memory, and this saves it two of five waits. */
  single: Item | undefined;
  /** The row with all its items, made when first listed. */
  line: RecordsLine | undefined;
}

/** Chooses the row for each of one input's records, given in order. A row without items is a new one. */
export class Folding {
  readonly #p25 = new P25Folder();
  readonly #byContent = new Recent<Row>();
  readonly #latestByAddress = new Recent<{ row: Row; party: Party }>();
  readonly #tonePairs: string[] = [];
  #rowCount = 0;

  rowFor(record: DecodeRecord, description: Description, party: Party): Row {
    // What was left out may have differed, and an untimed line may have come days later.
    if (record.masked || (importedFrom(record) && record.time === undefined)) return this.#newRow(record);
    if (record.protocol === 'p25') return this.#controlChannelRow(record);

    const address = `${record.protocol} ${this.#whoOf(description, party)}`;
    const isText = record.protocol === 'pocsag' && Boolean(record.text);
    // A tone page says nothing but its address; the rest of its words are measurements.
    const message = record.protocol === 'two-tone' ? '' : description.what;
    const content = [record.channel, isText ? record.kind : address, message].join('\n');
    const open = record.damaged ? undefined : this.#byContent.get(content);
    const row = open && this.#mayJoin(open, record, address, party) ? open : this.#newRow(record);
    if (!record.damaged) this.#byContent.set(content, row);
    this.#latestByAddress.set(address, { row, party });
    return row;
  }

  #mayJoin(row: Row, record: DecodeRecord, address: string, party: Party): boolean {
    const lastEnd = row.items.at(-1)?.entry.record.end ?? -Infinity;
    const elapsed = record.start - row.start;
    if (elapsed < 0 || elapsed > LONGEST_ROW_SECONDS || record.start - lastEnd > LONGEST_PAUSE_SECONDS) return false;
    // "Fire", "Cancel", "Fire" to one address must stay three rows, and another function is another page.
    const latest = this.#latestByAddress.get(address);
    if (latest?.row === row) return record.protocol !== 'pocsag' || latest.party === party;
    return !latest || latest.row.number < row.number;
  }

  #controlChannelRow(record: P25Record): Row {
    const { kind, key } = this.#p25.fold(record);
    const summary = kind === 'housekeeping' ? `Site broadcasts, NAC ${nacWords(record.nac)}` : undefined;
    const row = (kind === 'event' ? undefined : this.#byContent.get(key)) ?? this.#newRow(record, summary);
    this.#byContent.set(key, row);
    return row;
  }

  /** Tones never measure quite the same twice, so they go by the first pair like them. */
  #whoOf({ who }: Description, { identities }: Party): string {
    const tones = identities.find(({ kind }) => kind === 'tones')?.id;
    if (tones === undefined) return who;
    const like = this.#tonePairs.find((known) => toneDistance(frequenciesOf(known), frequenciesOf(tones)) < Infinity);
    if (like === undefined && this.#tonePairs.push(tones) > TONE_PAIRS_REMEMBERED) this.#tonePairs.shift();
    return like ?? tones;
  }

  #newRow({ start }: DecodeRecord, summary?: string): Row {
    return { number: this.#rowCount++, start, summary, items: [], single: undefined, line: undefined };
  }
}
