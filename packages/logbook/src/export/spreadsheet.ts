/** Tells Excel that the file is UTF-8. */
export const BYTE_ORDER_MARK = '\ufeff';

const FORMULA = /^\s*[=+\-@＝＋－＠]/;
/** Where lists are separated by semicolons, Excel starts a new cell at each one, even inside our quotes. */
const FORMULA_AFTER_SEMICOLON = /;(?="*[=+\-@])/g;
/** Leading zeros would go, 123E4 and long numbers would be rounded, and 12-3 would become a date. */
const ALTERED_BY_EXCEL = /^(0\d+|\d+E\d+|\d{12,}|\d{1,2}([-/:]\d{1,4}){1,2})$/i;

function cell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const guard = FORMULA.test(value) || ALTERED_BY_EXCEL.test(value) ? "'" : '';
  const text = guard + value.replace(FORMULA_AFTER_SEMICOLON, ";'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A line of CSV whose text a spreadsheet will neither run nor rewrite: such cells get an apostrophe in front. */
export function csvLine(values: readonly (string | number)[]): string {
  return `${values.map(cell).join(',')}\r\n`;
}

/** Undoes the apostrophe of `csvLine`, and the `="007"` with which other programs keep zeros. */
export function unguardCell(text: string): string {
  const rest = text.slice(1);
  if (text.startsWith("'") && (FORMULA.test(rest) || /^\d[\dE/:-]*$/i.test(rest))) return rest;
  return /^="(\w*)"$/.exec(text)?.[1] ?? text.replace(/;'(?="*[=+\-@])/g, ';');
}
