import { sniffTextFile, SNIFFED_BYTES } from '@earshot/logbook/import/sniff.ts';

/** Imports a file if it is a log or a list of names, and says whether it was. The readers load only then. */
export async function importDroppedFile(file: File): Promise<boolean> {
  const head = await file
    .slice(0, SNIFFED_BYTES)
    .arrayBuffer()
    .catch(() => undefined);
  const kind = head && sniffTextFile(file.name, new Uint8Array(head));
  if (kind === 'log') await (await import('./import-log.ts')).importLogFile(file);
  if (kind === 'aliases') await (await import('../aliases/files.ts')).importAliasFile(file);
  return kind !== undefined;
}
