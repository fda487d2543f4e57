import { refuseIfLarger } from '@earshot/logbook/import/text-file.ts';
import { type LineProblem, problemInWords, Refusal } from '@earshot/logbook/refusal.ts';
import { counted } from '@earshot/logbook/wording.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import { download } from '../download.ts';
import { announce, announceProblem } from '../notices/store.ts';

const PROBLEMS_SHOWN = 3;

/** Undefined if the file is refused, which the user is told. */
export async function readImported<T>(
  file: File,
  limit: { readonly maxBytes: number; readonly what: string },
  read: (bytes: Uint8Array) => T | Promise<T>,
): Promise<T | undefined> {
  try {
    refuseIfLarger(file.size, limit.maxBytes, limit.what);
    return await read(new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof DOMException)) throw error;
    announceProblem(`${visibleText(file.name)} cannot be imported as ${limit.what}. ${error.message}`);
    return undefined;
  }
}

/** Names the lines that were left out; when they are many, the user can save the list. */
export function announceImport(file: File, outcome: string, problems: readonly LineProblem[]): void {
  const news = `${visibleText(file.name)}: ${outcome}`;
  if (problems.length === 0) return void announce(news);
  const sentences = [
    news,
    `${counted(problems.length, 'line')} left out.`,
    ...problems.slice(0, PROBLEMS_SHOWN).map(problemInWords),
  ];
  const saveList = (): void =>
    download(`${file.name}-left-out.txt`, new Blob([problems.map(problemInWords).join('\n')], { type: 'text/plain' }));
  announceProblem(
    sentences.join(' '),
    problems.length > PROBLEMS_SHOWN ? { label: 'Save the list', run: saveList } : undefined,
  );
}
