import { withExtension } from '@earshot/receiver/recordings/input.ts';
import { openView } from '../app/navigation.ts';
import { importDroppedFile } from '../log/import-file.ts';
import { announce, announceProblem } from '../notices/store.ts';
import { showSource, useSources } from '../sources/store.ts';
import { enqueueFile } from './queue.ts';

/** More would make the list of sources slow; the command line has no limit. */
export const MOST_FILES = 1000;

/** Opens what the user picked or dropped: recordings, logs and lists of names. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const recordings: File[] = [];
  for (const file of files) if (!(await importDroppedFile(file))) recordings.push(file);
  openRecordings(recordings);
}

/** Opens all but the hidden files that systems leave in folders. */
export function openFolder(files: readonly File[]): void {
  const visible = files.filter(({ name }) => !/^\.|^(thumbs\.db|desktop\.ini)$/i.test(name));
  if (visible.length === 0) announce('That folder holds no files.');
  else openRecordings(visible.toSorted((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true })));
}

function openRecordings(files: readonly File[]): void {
  if (files.length === 0) return;
  if (useSources.getState().sources.length + files.length > MOST_FILES) {
    announceProblem(
      `The page holds up to ${MOST_FILES} recordings at once. Open fewer, close some, or use the command line.`,
    );
    return;
  }
  const partOf = (file: File, extension: string): File[] =>
    files.filter((other) => other !== file && other.name === withExtension(file.name, extension));
  // A SigMF recording is two files, and counts once.
  const recordings = files.filter(
    (file) => !file.name.endsWith('.sigmf-meta') || partOf(file, 'sigmf-data').length === 0,
  );
  const [first] = recordings.map((file) => enqueueFile(file, partOf(file, 'sigmf-meta')));
  showSource(first.id);
  openView('monitor');
}
