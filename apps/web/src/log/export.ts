import { type Entry, type LogLine, sourceIdsOf, toLogLine } from '@earshot/logbook/entry.ts';
import { LINE_FORMATS, type LineFormatName } from '@earshot/logbook/export/formats.ts';
import { htmlReport } from '@earshot/logbook/share/report.ts';
import { localDateAndClock, namesFor } from '@earshot/logbook/wording.ts';
import { useAliases } from '../aliases/store.ts';
import { download } from '../download.ts';
import { announceProblem } from '../notices/store.ts';
import { storageTrouble } from './database.ts';
import { logbook, useLog } from './store.ts';
import { storedPages } from './stored-entries.ts';

export type FileFormat = LineFormatName | 'report';

/** Two sessions of one name get different ones, or they would import as one. */
export function linesOf(entries: readonly Entry[]): LogLine[] {
  const inputs = new Map<string, string>();
  const taken = new Set<string>();
  for (const id of sourceIdsOf(entries)) {
    const name = logbook.session(id)?.name ?? 'Deleted session';
    let input = name;
    for (let number = 2; taken.has(input); number++) input = `${name} (${number})`;
    taken.add(input);
    inputs.set(id, input);
  }
  return entries.map((entry) => toLogLine(entry, inputs.get(entry.sourceId)));
}

/** The lines are written as they are, with the names that they carry. */
export function saveLines(lines: readonly LogLine[], format: FileFormat): void {
  const now = new Date();
  const name = `earshot-${localDateAndClock(now).replace(' ', '_').replaceAll(':', '-')}`;
  if (format === 'report') return download(`${name}.html`, new Blob([htmlReport(lines, now)], { type: 'text/html' }));
  const { header, write, extension, mediaType } = LINE_FORMATS[format];
  download(`${name}.${extension}`, new Blob([header, ...lines.map((line) => write(line))], { type: mediaType }));
}

/** All of a session: the store can hold more than memory, and memory more than a full store. */
export async function allEntriesOf(sourceId: string): Promise<Entry[]> {
  const { isLoading, hasUnlisted } = useLog.getState();
  if (!isLoading && !hasUnlisted) return [...logbook.entriesOf(sourceId)];
  const entries = new Map<string, Entry>();
  try {
    for await (const page of storedPages(sourceId)) for (const entry of page) entries.set(entry.id, entry);
  } catch (error) {
    announceProblem(`${storageTrouble(error)}, so only the records that are listed can be read.`);
  }
  for (const entry of logbook.entriesOf(sourceId)) entries.set(entry.id, entry);
  return [...entries.values()];
}

export async function exportSessions(ids: readonly string[]): Promise<void> {
  const entries = (await Promise.all(ids.map(allEntriesOf))).flat();
  const { book } = useAliases.getState();
  saveLines(
    linesOf(entries).map((line) => ({ ...line, names: namesFor(line, book) })),
    'jsonl',
  );
}

export function exportEverything(): void {
  void exportSessions(logbook.sessions.flatMap(({ id, kind }) => (kind === 'link' ? [] : id)));
}
