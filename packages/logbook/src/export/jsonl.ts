import { visibleText } from '@earshot/protocols/visible-text.ts';
import type { AliasBook } from '../aliases/book.ts';
import type { LogLine } from '../entry.ts';
import { namesFor } from '../wording.ts';

/**
 * Every line carries the version, and there is no header: so each line is a record, and a log stays a log
 * after `grep`, `tail` or `cat`.
 */
export const LOG_VERSION = 1;

/** JSON escapes only the first 32 controls; a terminal also acts on DEL, the next 32 and the direction marks. */
function escapeInvisible(character: string): string {
  if (visibleText(character) === character) return character;
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function jsonLine(line: LogLine, aliases?: AliasBook): string {
  const { record, repeats, lastEnd, input } = line;
  const names = namesFor(line, aliases);
  const fields = { ...record, repeats, lastEnd, ...(names.length > 0 && { names }), input, logVersion: LOG_VERSION };
  return `${JSON.stringify(fields).replace(/[^ -~]/g, escapeInvisible)}\n`;
}
