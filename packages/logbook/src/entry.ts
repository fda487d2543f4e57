import type { DecodeRecord } from '@earshot/protocols/registry.ts';

/** A record, and what a log knows about it besides. */
export interface Logged {
  readonly record: DecodeRecord;
  /** How many further blocks of a control channel told nothing new. They are counted, not kept. */
  readonly repeats?: number;
  /** The end of the last repeat. */
  readonly lastEnd?: number;
  /** The names that came with it in a file or a link. The user's own aliases go before them. */
  readonly names?: readonly string[];
}

/** A record on its way into or out of a file or a link. */
export interface LogLine extends Logged {
  /** The name of the recording or session. */
  readonly input?: string;
}

/** A record in the page's log. */
export interface Entry extends Logged {
  readonly id: string;
  /** The source that it was heard in, and so the session that it is kept in. */
  readonly sourceId: string;
}

export function sourceIdsOf(entries: readonly Entry[]): string[] {
  return [...new Set(entries.map(({ sourceId }) => sourceId))];
}

/** The decoder whose log a record was read from. Such a record has no measurements, only blanks in their place. */
export function importedFrom(record: DecodeRecord): string | undefined {
  return 'importedFrom' in record && typeof record.importedFrom === 'string' ? record.importedFrom : undefined;
}

/** New values for some of an entry's fields. */
export type EntryPatch = Partial<Logged> & Pick<Entry, 'id'>;

/** The entry without what only the page's store needs. */
export function toLogLine({ record, repeats, lastEnd, names }: Logged, input: string | undefined): LogLine {
  return {
    record,
    ...(repeats !== undefined && { repeats }),
    ...(lastEnd !== undefined && { lastEnd }),
    ...(names && { names }),
    ...(input !== undefined && { input }),
  };
}
