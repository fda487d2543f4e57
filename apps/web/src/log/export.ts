import { type Entry, type LogLine, toLogLine } from '@earshot/logbook/entry.ts';
import { LINE_FORMATS, type LineFormatName } from '@earshot/logbook/export/formats.ts';
import { htmlReport } from '@earshot/logbook/share/report.ts';
import { localDateAndClock, namesFor } from '@earshot/logbook/wording.ts';
import { useAliases } from '../aliases/store.ts';
import { download } from '../download.ts';
import { readPage } from './loading.ts';
import { logbook } from './store.ts';

export type FileFormat = LineFormatName | 'report';

/** Two sessions of one name get different ones, or they would import as one. */
export function linesOf(entries: readonly Entry[]): LogLine[] {
  const inputs = new Map<string, string>();
  const taken = new Set<string>();
  for (const id of new Set(entries.map(({ sourceId }) => sourceId))) {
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

function saveEntries(entries: readonly Entry[]): void {
  const { book } = useAliases.getState();
  saveLines(
    linesOf(entries).map((line) => ({ ...line, names: namesFor(line, book) })),
    'jsonl',
  );
}

/** All that memory holds, whether it is stored or not. */
export function exportEverything(): void {
  saveEntries(logbook.entries);
}

/** All of a session: what is only stored, and what is only in memory. */
export async function exportSession(id: string): Promise<void> {
  const entries = new Map<string, Entry>();
  let afterId: string | undefined;
  do {
    const page = await readPage(id, afterId).catch(() => []);
    for (const entry of page) entries.set(entry.id, entry);
    afterId = page.at(-1)?.id;
  } while (afterId !== undefined);
  for (const entry of logbook.entriesOf(id)) entries.set(entry.id, entry);
  saveEntries([...entries.values()]);
}
