/** Prints a Markdown table, a row at a time as the rows are measured. */
export function printTable(heading: readonly string[], rows: Iterable<readonly (string | number)[]>): void {
  console.log(`| ${heading.join(' | ')} |\n|${' --- |'.repeat(heading.length)}`);
  for (const row of rows) console.log(`| ${row.join(' | ')} |`);
  console.log();
}
