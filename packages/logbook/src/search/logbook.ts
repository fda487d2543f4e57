import type { AliasBook } from '../aliases/book.ts';
import type { Entry, EntryPatch } from '../entry.ts';
import { groupBy } from '../group-by.ts';
import { type Session, sourceIdOf } from '../session.ts';
import { compileQuery, type Filter } from './filter.ts';
import type { Line, Listing } from './listing.ts';
import type { Query } from './query.ts';
import { SessionIndex } from './session-index.ts';

/** Every session's entries in memory, ready to be searched. */
export class Logbook {
  readonly #indexes = new Map<string, SessionIndex>();
  #compiled?: { query: Query; aliases: AliasBook; filter: Filter };

  /** Oldest first. */
  get sessions(): Session[] {
    return this.#inOrder().map(({ session }) => session);
  }

  get entries(): Entry[] {
    return new Array<Entry>().concat(...this.#inOrder().map(({ entries }) => entries));
  }

  get size(): number {
    return [...this.#indexes.values()].reduce((sum, { size }) => sum + size, 0);
  }

  session(id: string): Session | undefined {
    return this.#indexes.get(id)?.session;
  }

  entriesOf(sourceId: string): readonly Entry[] {
    return this.#indexes.get(sourceId)?.entries ?? [];
  }

  entry(id: string): Entry | undefined {
    return this.#indexes.get(sourceIdOf(id))?.find(id);
  }

  putSession(session: Session): void {
    const index = this.#indexes.get(session.id);
    if (index) index.session = session;
    else this.#indexes.set(session.id, new SessionIndex(session));
  }

  /** Their sessions must have been put first. */
  add(entries: readonly Entry[]): void {
    for (const entry of entries) this.#indexes.get(entry.sourceId)?.add(entry);
  }

  patch(patches: readonly EntryPatch[]): void {
    for (const patch of patches) this.#indexes.get(sourceIdOf(patch.id))?.patch(patch);
  }

  deleteEntries(ids: readonly string[]): void {
    for (const [sourceId, own] of groupBy(ids, sourceIdOf)) this.#indexes.get(sourceId)?.delete(own);
  }

  deleteSession(id: string): void {
    this.#indexes.delete(id);
  }

  /**
   * Each session under its heading; the one with `liveId` comes last, where new records are looked for.
   * While the query and the aliases stay the same objects, only the sessions that changed are searched again.
   */
  list(query: Query, aliases: AliasBook, liveId?: string): Listing {
    if (this.#compiled?.query !== query || this.#compiled.aliases !== aliases) {
      this.#compiled = { query, aliases, filter: compileQuery(query, aliases) };
    }
    const isLive = ({ session }: SessionIndex): number => Number(session.id === liveId);
    const parts: (readonly Line[])[] = [];
    let [recordCount, hiddenCount] = [0, 0];
    for (const index of this.#inOrder().sort((a, b) => isLive(a) - isLive(b))) {
      const { session, size } = index;
      if (query.sessionIds && !query.sessionIds.includes(session.id)) continue;
      const listing = index.list(this.#compiled.filter);
      const hasOnlyGaps = size === 0 && listing.lines.length > 0;
      if (listing.recordCount > 0 || hasOnlyGaps)
        parts.push([{ kind: 'session', id: session.id, session }], listing.lines);
      recordCount += listing.recordCount;
      hiddenCount += listing.hiddenCount;
    }
    return { lines: new Array<Line>().concat(...parts), recordCount, hiddenCount };
  }

  #inOrder(): SessionIndex[] {
    return [...this.#indexes.values()].sort((a, b) => a.session.createdAtMs - b.session.createdAtMs);
  }
}
