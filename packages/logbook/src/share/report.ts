import { describeRecord } from '@earshot/protocols/records.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import type { LogLine } from '../entry.ts';
import { counted, doubtfulRuns, localDateAndClock, namesFor, snrText, whenText } from '../wording.ts';

const STYLE = `
:root { color-scheme: light dark; font: 14px/1.45 system-ui, sans-serif; --muted: color-mix(in srgb, CanvasText 68%, Canvas) }
body { max-width: 72rem; margin: 2rem auto; padding: 0 1rem }
h1 { margin: 0; font-size: 1.4rem }
p, small, thead th { color: var(--muted) }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .4rem .6rem; border-bottom: 1px solid #8884; text-align: left; vertical-align: top }
tbody th { background: #8882 }
tr { break-inside: avoid }
td:nth-child(4) { width: 50%; overflow-wrap: anywhere; white-space: pre-wrap }
small { display: block }
mark { background: #fb04; color: inherit; text-decoration: underline wavy }
@media (width < 40rem) { thead { display: none } tr { display: flex; flex-wrap: wrap; border-bottom: 1px solid #8884 }
  th, td { border: 0 } td:nth-child(4), tbody th { order: 1; width: 100% } }
`;

const HEADINGS = ['Time', 'Protocol', 'Who', 'What', 'Quality'];

function escaped(text: string): string {
  return visibleText(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function marked(text: string, doubtful?: readonly number[]): string {
  return doubtfulRuns(text, doubtful)
    .map((run) => (run.doubtful ? `<mark>${escaped(run.text)}</mark>` : escaped(run.text)))
    .join('');
}

const small = (text: string): string => (text === '' ? '' : `<small>${escaped(text)}</small>`);

function row(line: LogLine): string {
  const { record, repeats } = line;
  const { title, who, what, doubtfulWho, doubtfulWhat } = describeRecord(record);
  const cells = [
    escaped(whenText(record)),
    escaped(title) + small(record.channel ?? ''),
    marked(who, doubtfulWho) + small(namesFor(line).join(', ')),
    marked(what, doubtfulWhat) + small(repeats ? `sent ${counted(repeats + 1, 'time')}` : ''),
    escaped(snrText(record)) + small(record.damaged ? 'damaged' : ''),
  ];
  return `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>\n`;
}

function summary(lines: readonly LogLine[], madeAt: Date): string {
  const lacks = (what: 'text' | 'addresses'): boolean => lines.some(({ record }) => record.masked?.includes(what));
  return [
    `${counted(lines.length, 'record')}, saved ${localDateAndClock(madeAt)}.`,
    `Times of day are in the zone ${new Intl.DateTimeFormat().resolvedOptions().timeZone}.`,
    lines.some(({ record }) => record.damaged) ? 'Underlined characters may be wrong.' : '',
    lacks('text') ? 'Message text is left out.' : '',
    lacks('addresses') ? 'Addresses are masked.' : '',
  ]
    .filter(Boolean)
    .join(' ');
}

/** One HTML file that runs and loads nothing. */
export function htmlReport(lines: readonly LogLine[], madeAt: Date): string {
  const rows = lines.map((line, index) => {
    const { input } = line;
    const opensSession = input !== undefined && input !== lines[index - 1]?.input;
    return (opensSession ? `<tr><th colspan="5" scope="rowgroup">${escaped(input)}</th></tr>\n` : '') + row(line);
  });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Earshot report</title>
<style>${STYLE}</style>
<main>
<h1>Earshot report</h1>
<p>${escaped(summary(lines, madeAt))}</p>
<table>
<thead><tr>${HEADINGS.map((heading) => `<th scope="col">${heading}</th>`).join('')}</tr></thead>
<tbody>
${rows.join('')}</tbody>
</table>
</main>
</html>
`;
}
