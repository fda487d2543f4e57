import type { Description } from '@earshot/protocols/format.ts';
import { describeRecord, identitiesOf } from '@earshot/protocols/records.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import type { SubaudibleRecord } from '@earshot/protocols/subaudible/record.ts';
import { isSubaudible, squelchCodeLabel, squelchCodeOf } from '@earshot/protocols/subaudible/squelch-code.ts';
import type { Entry, EntryPatch } from '../entry.ts';
import type { Session } from '../session.ts';
import type { Filter } from './filter.ts';
import { Folding, type Row } from './folding.ts';
import type { Item } from './item.ts';
import { KeepAliveDetector } from './keep-alive.ts';
import type { Line, Listing, RecordsLine } from './listing.ts';
import { Party } from './party.ts';
import { searchable } from './query.ts';

/** A tone or code is reported when its transmission ends, so it is never far from the records that it carried. */
const SQUELCH_REACH = { codes: 4, rows: 100 };

function searchFields(entry: Entry, { title, who, what }: Description): Pick<Item, 'entry' | 'text' | 'timeMs'> {
  const text = searchable([title, who, what, ...(entry.names ?? [])].join('\n'));
  return { entry, text, timeMs: Date.parse(entry.record.time ?? '') };
}

function lineOf({ summary }: Row, items: readonly Item[]): RecordsLine {
  const entries = items.map(({ entry }) => entry);
  const labels = items.flatMap(({ squelch }) => (squelch ? squelchCodeLabel(squelch) : []));
  const squelch = labels.length > 0 ? [...new Set(labels)].join(', ') : undefined;
  return { kind: 'records', id: entries[0].id, entries, summary, squelch };
}

function holdsAny({ single, items }: Row, test: (item: Item) => boolean): boolean {
  return single ? test(single) : items.some(test);
}

/** One session's entries, folded into rows as they arrive, so that a search only has to test them. */
export class SessionIndex {
  #session: Session;
  readonly #placed = new Map<string, { item: Item; row: Row }>();
  readonly #parties = new Map<string, Party>();
  readonly #folding = new Folding();
  readonly #keepAlive = new KeepAliveDetector();
  #latestCodes: SubaudibleRecord[] = [];
  #rows: Row[] = [];
  #isSorted = true;
  #entries?: Entry[];
  #listed?: { filter: Filter; listing: Listing };

  constructor(session: Session) {
    this.#session = session;
  }

  get session(): Session {
    return this.#session;
  }

  set session(session: Session) {
    this.#session = session;
    this.#listed = undefined;
  }

  get size(): number {
    return this.#placed.size;
  }

  /** In the order of their arrival. */
  get entries(): readonly Entry[] {
    return (this.#entries ??= Array.from(this.#placed.values(), ({ item }) => item.entry));
  }

  find(id: string): Entry | undefined {
    return this.#placed.get(id)?.item.entry;
  }

  /** An entry that is already here is left as it is. */
  add(entry: Entry): void {
    if (this.#placed.has(entry.id)) return;
    const { record } = entry;
    const [description, party] = [describeRecord(record), this.#partyOf(record)];
    const row = this.#folding.rowFor(record, description, party);
    const isKeepAlive = record.protocol === 'pocsag' ? this.#keepAlive.isKeepAlive(record) : row.summary !== undefined;
    const { text, timeMs } = searchFields(entry, description);
    const item = { entry, text, timeMs, squelch: squelchCodeOf(record, this.#latestCodes), party, isKeepAlive };
    if (isSubaudible(record)) this.#noteSquelchCode(record);
    if (row.items.length > 0) row.items.push(item);
    else {
      // A literal has room for one item; after a push it would have room for 17.
      row.items = [item];
      this.#isSorted &&= row.start >= (this.#rows.at(-1)?.start ?? -Infinity);
      this.#rows.push(row);
    }
    this.#placed.set(entry.id, { item, row });
    this.#changed(row);
  }

  patch(patch: EntryPatch): void {
    const placed = this.#placed.get(patch.id);
    if (!placed) return;
    const entry = { ...placed.item.entry, ...patch };
    Object.assign(placed.item, patch.record ? searchFields(entry, describeRecord(entry.record)) : { entry });
    this.#changed(placed.row);
  }

  delete(ids: readonly string[]): void {
    const rows = new Set(ids.flatMap((id) => this.#placed.get(id)?.row ?? []));
    for (const id of ids) this.#placed.delete(id);
    for (const row of rows) {
      row.items = row.items.filter(({ entry }) => this.#placed.has(entry.id));
      this.#changed(row);
    }
    this.#rows = this.#rows.filter(({ items }) => items.length > 0);
    if (this.#parties.size > this.size) this.#parties.clear();
  }

  /** A row is listed, with everyone in it who is not hidden, if any of them matches. */
  list(filter: Filter): Listing {
    if (this.#listed?.filter === filter) return this.#listed.listing;
    if (!this.#isSorted) this.#rows.sort((a, b) => a.start - b.start);
    this.#isSorted = true;
    const { id, gaps } = this.#session;
    const lines: Line[] = [];
    let [recordCount, hiddenCount, nextGap] = [0, 0, 0];
    const listGapsUpTo = (seconds: number): void => {
      for (; nextGap < gaps.length && gaps[nextGap].seconds <= seconds; nextGap++) {
        lines.push({ kind: 'gap', id: `${id}/gap/${nextGap}`, gap: gaps[nextGap] });
      }
    };
    const { matches, hides } = filter;
    for (const row of this.#rows) {
      if (matches && !holdsAny(row, matches)) continue;
      const shown = hides && holdsAny(row, hides) ? row.items.filter((item) => !hides(item)) : undefined;
      if (shown) {
        hiddenCount += row.items.length - shown.length;
        if (!shown.some((item) => matches?.(item) ?? true)) continue;
      }
      if (nextGap < gaps.length) listGapsUpTo(row.start);
      lines.push(shown ? lineOf(row, shown) : (row.line ??= lineOf(row, row.items)));
      recordCount += shown?.length ?? (row.single ? 1 : row.items.length);
    }
    listGapsUpTo(Infinity);
    this.#listed = { filter, listing: { lines, recordCount, hiddenCount } };
    return this.#listed.listing;
  }

  #noteSquelchCode(code: SubaudibleRecord): void {
    this.#latestCodes = [...this.#latestCodes, code].slice(-SQUELCH_REACH.codes);
    for (const row of this.#rows.slice(-SQUELCH_REACH.rows)) {
      for (const item of row.items.slice(-SQUELCH_REACH.rows)) {
        const { record } = item.entry;
        if (record.end < code.start - 1 || squelchCodeOf(record, this.#latestCodes) !== code) continue;
        item.squelch = code;
        this.#changed(row);
      }
    }
  }

  #partyOf(record: DecodeRecord): Party {
    const identities = identitiesOf(record);
    const key = Party.keyOf(record, identities);
    const party = this.#parties.get(key) ?? new Party(record, identities);
    this.#parties.set(key, party);
    return party;
  }

  #changed(row: Row): void {
    row.single = row.items.length === 1 ? row.items[0] : undefined;
    row.line = this.#entries = this.#listed = undefined;
  }
}
