import { getSystemErrorMap } from 'node:util';

const PLAINER: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  EISDIR: 'This is a folder, not a file.',
};

/** What the operating system refused, as a sentence; undefined for any other error. */
export function systemErrorSentence(error: unknown): string | undefined {
  if (!(error instanceof Error && 'errno' in error && typeof error.errno === 'number')) return undefined;
  const [code, reason] = getSystemErrorMap().get(error.errno) ?? ['', error.message];
  return PLAINER[code] ?? `${reason[0].toUpperCase()}${reason.slice(1)}.`;
}
