import { type ButtonProps, FileButton } from '@earshot/ui/controls/button.tsx';
import type { ReactNode } from 'react';
import { importDroppedFile } from './import-file.ts';

/** What looks like neither a log nor a list of names is tried as a log, whose refusal says why it is none. */
async function importFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    if (!(await importDroppedFile(file))) await (await import('./import-log.ts')).importLogFile(file);
  }
}

export function ImportButton(props: ButtonProps): ReactNode {
  return <FileButton variant="quiet" multiple onFiles={(files) => void importFiles(files)} {...props} />;
}
