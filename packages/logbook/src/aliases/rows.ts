import Papa from 'papaparse';
import { unguardCell } from '../export/spreadsheet.ts';

export interface Row {
  readonly line: number;
  /** Absent where a quotation mark is left open. */
  readonly cells?: readonly string[];
}

/** Stands for the separator of a list typed by hand: "12345 Hillside" or "12345 = Hillside". */
export const SPACES = ' ';
/** Bounds the harm of a stray quotation mark, which would otherwise swallow the rest of the file. */
const MAX_LINES_IN_ROW = 8;

export function splitCells(text: string, delimiter: string): string[] | undefined {
  if (delimiter === SPACES) {
    const [address, ...words] = text.trim().split(/\s+/);
    if (address.includes('=')) return [address.split('=', 1)[0], text.slice(text.indexOf('=') + 1).trim()];
    return [address.replace(/:$/, ''), words.join(' ').replace(/^[=:–-] /, '')];
  }
  if (!text.includes('"')) return text.split(delimiter).map((cell) => cell.trim());
  const closedUp = text.trimEnd().replaceAll(`${delimiter} "`, `${delimiter}"`).replace(/^ +"/, '"');
  const { data, errors } = Papa.parse<string[]>(closedUp, { delimiter, newline: '\n' });
  return errors.length === 0 && data.length === 1 ? data[0].map((cell) => cell.trim()) : undefined;
}

/** The rows that hold something, each with the line it starts on. */
export function splitRows(lines: readonly string[], delimiter: string): Row[] {
  const rows: Row[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    if (/^\s*(#\s|#$|\/\/|"?sep=.?"?$)/.test(lines[index])) continue;
    let cells: string[] | undefined;
    for (let count = 1; !cells && count <= MAX_LINES_IN_ROW; count++) {
      cells = splitCells(lines.slice(index, index + count).join('\n'), delimiter);
      if (cells) index += count - 1;
    }
    if (!cells) rows.push({ line });
    else if (cells.some(Boolean)) rows.push({ line, cells: cells.map(unguardCell) });
  }
  return rows;
}
