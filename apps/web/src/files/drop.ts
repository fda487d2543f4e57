import { messageOf } from '../error-message.ts';
import { announceProblem } from '../notices/store.ts';
import { MOST_FILES, openFiles, openFolder } from './open.ts';

/** Opens the files and folders of a drop. It must be called during the event, while they can be had. */
export async function openDropped({ items, files }: DataTransfer): Promise<void> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  try {
    if (!entries.some((entry) => entry.isDirectory)) return await openFiles([...files]);
    const found: File[] = [];
    for (const entry of entries) await collect(entry, found);
    openFolder(found);
  } catch (error) {
    announceProblem(`What was dropped could not be read (${messageOf(error)}). Try the Open recordings button.`);
  }
}

/** Stops just past the limit, so that a whole disk dropped by mistake is refused quickly. */
async function collect(entry: FileSystemEntry, found: File[]): Promise<void> {
  if (found.length > MOST_FILES || entry.name.startsWith('.')) return;
  if (entry.isFile) {
    found.push(await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  while (found.length <= MOST_FILES) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const child of batch) await collect(child, found);
  }
}
