import { BYTE_ORDER_MARK, csvLine } from '../export/spreadsheet.ts';
import type { Alias } from './alias.ts';

/** A table that opens in a spreadsheet, and that `readAliasList` reads back. */
export function writeAliasList(aliases: readonly Alias[]): string {
  const rows = aliases.map(({ kind, address, name, colour = '', hidden }) => [
    kind,
    address,
    name,
    colour,
    hidden ? 1 : 0,
  ]);
  return BYTE_ORDER_MARK + [['kind', 'address', 'name', 'colour', 'hidden'], ...rows].map(csvLine).join('');
}
