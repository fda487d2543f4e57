import type { Line } from '@earshot/logbook/search/listing.ts';

const PAGE_ROWS = 10;
const STEPS: Readonly<Partial<Record<string, number>>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: PAGE_ROWS,
  PageUp: -PAGE_ROWS,
  End: Infinity,
  Home: -Infinity,
};

/** The row of records that a key leads to from `from` (-1 for none yet), or undefined if it is no key for moving. */
export function rowAfterKey(lines: readonly Line[], from: number, key: string): number | undefined {
  const step = STEPS[key];
  if (step === undefined) return undefined;
  const isRecords = ({ kind }: Line): boolean => kind === 'records';
  const [first, last] = [lines.findIndex(isRecords), lines.findLastIndex(isRecords)];
  if (first < 0) return undefined;
  // The newest row is the one in sight.
  let index = Math.min(last, Math.max(first, from < 0 && Number.isFinite(step) ? last : from + step));
  while (!isRecords(lines[index])) index += Math.sign(step);
  return index;
}

/** A member of an opened row goes before the row itself, unless the row is the one that was picked. */
export function rowOfEntry(lines: readonly Line[], entryId: string | undefined, pickedLineId?: string): number {
  if (entryId === undefined) return -1;
  const holds = (line: Line): boolean => line.kind === 'records' && line.entries.some(({ id }) => id === entryId);
  const picked = lines.findLastIndex((line) => line.id === pickedLineId && holds(line));
  return picked >= 0 ? picked : lines.findLastIndex(holds);
}
