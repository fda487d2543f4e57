import { visibleText } from '@earshot/protocols/visible-text.ts';

export const EXIT = { done: 0, failed: 1, wrongUsage: 2, interrupted: 130 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

const ERASE_LINE = '\r\x1b[K';
let showsStatus = false;

/** A line for standard error. Names of files and typed values go into these, so none may act on the terminal. */
export function remark(sentence: string, subject?: string): string {
  return `earshot: ${visibleText(subject === undefined ? sentence : `${subject}: ${sentence}`)}\n`;
}

export function writeError(text: string): void {
  clearStatus();
  process.stderr.write(text);
}

/** Resolves once the text has been handed on, so that a slow reader slows the work instead of filling memory. */
export function writeOutput(data: string | Uint8Array): Promise<void> {
  clearStatus();
  return new Promise((resolve) => process.stdout.write(data, () => resolve()));
}

/** One line that rewrites itself, for a person at a terminal only. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(ERASE_LINE + visibleText(text).slice(1 - process.stderr.columns));
  showsStatus = true;
}

export function clearStatus(): void {
  if (showsStatus) process.stderr.write(ERASE_LINE);
  showsStatus = false;
}
