import { PALETTE } from './colours.ts';
import { OPEN_QUOTE, type Reading } from './draft.ts';
import { splitCells } from './rows.ts';

const POCSAG_FILTER = '2';
const OTHER_FILTERS = new Map(Object.entries({ 1: 'FLEX', 3: 'text', 4: 'ERMES', 5: 'ACARS', 6: 'Mobitex' }));
const REJECT = '1';
const COLOURS = Object.values(PALETTE);

const PREAMBLE = /^\s*(\[\s*filter\s*\]|filtercount\s*=)/i;

export function isPdwList(lines: readonly string[]): boolean {
  return lines.some((text) => PREAMBLE.test(text));
}

function readFilter(text: string, line: number): Reading {
  const cells = splitCells(text.replace(/^\s*filter\d+\s*=\s*/i, ''), ',');
  if (!cells) return { line, reason: OPEN_QUOTE };
  const [type, capcode = '', name = '', textToMatch, action, , , colourNumber] = cells;
  if (type !== POCSAG_FILTER) {
    const other = OTHER_FILTERS.get(type);
    return { line, reason: other ? `it is a ${other} filter, not a POCSAG address` : 'it is not a filter' };
  }
  if (textToMatch) return { line, reason: 'it applies only to pages with certain words' };
  return {
    line,
    kind: 'pager',
    // PDW counts functions from 1.
    address: capcode.replace(/-([1-4])$/, (_, number: string) => `:${Number(number) - 1}`),
    name,
    // The file holds only a colour's number, so labels that shared a colour there share one of ours.
    colour: COLOURS[(Number(colourNumber) - 1) % COLOURS.length],
    hidden: action === REJECT,
  };
}

/** PDW's `filters.ini`. */
export function readPdwList(lines: readonly string[]): Reading[] {
  return lines.flatMap((text, index) =>
    /^\s*([;#]|$)/.test(text) || PREAMBLE.test(text) ? [] : readFilter(text, index + 1),
  );
}
