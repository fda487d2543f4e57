import { visibleText } from '@earshot/protocols/visible-text.ts';
import { Refusal } from '../refusal.ts';
import { ALIAS_KINDS, type AliasKind, KIND_TITLES, readAddress } from './alias.ts';
import { OPEN_QUOTE, type Reading } from './draft.ts';
import { type Row, SPACES, splitRows } from './rows.ts';

const DELIMITERS = [',', ';', '\t', '|', SPACES];
/** Enough to get past any title and to see the pattern of the rows. */
const SAMPLED_LINES = 60;

/** The best heading first, each with the kind of address that it implies. PagerMon's `id` is only a row number. */
const ADDRESS_HEADINGS: Readonly<Record<string, AliasKind | undefined>> = {
  address: undefined,
  capcode: 'pager',
  ric: 'pager',
  decimal: 'talkgroup',
  dec: 'talkgroup',
  talkgroup: 'talkgroup',
  tgid: 'talkgroup',
  unit: 'unit',
  unitid: 'unit',
  radioid: 'unit',
  selcall: 'selcall',
  tones: 'tones',
  adresse: undefined,
  code: undefined,
  number: undefined,
  id: undefined,
};
const NAME_HEADINGS = ['alias', 'alphatag', 'name', 'label', 'description', 'bezeichnung'];
const PAGERMON_HEADINGS = ['agency', 'icon', 'pluginconf'];

interface Layout {
  /** The line of the headings; 0 if there are none. */
  readonly headingLine: number;
  readonly impliedKind?: AliasKind;
  readonly address: number;
  /** The first that is filled gives the name. */
  readonly names: readonly number[];
  readonly kind?: number;
  readonly colour?: number;
  readonly hidden?: number;
  /** The list has two columns, so a further cell is the rest of a name that holds the delimiter. */
  readonly nameRunsOn?: boolean;
}

const simplify = (heading: string): string => heading.toLowerCase().replace(/[^a-z]/g, '');

function headedLayout({ line, cells = [] }: Row): Layout | undefined {
  const headings = cells.map(simplify);
  const columns = (names: readonly string[]): number[] =>
    names.map((name) => headings.indexOf(name)).filter((column) => column >= 0);
  const [addresses, names] = [columns(Object.keys(ADDRESS_HEADINGS)), columns(NAME_HEADINGS)];
  if (addresses.length === 0 || names.length === 0) return undefined;
  const isPagerMon = headings.includes('alias') && columns(PAGERMON_HEADINGS).length > 0;
  return {
    headingLine: line,
    impliedKind: isPagerMon ? 'pager' : ADDRESS_HEADINGS[headings[addresses[0]]],
    address: addresses[0],
    names,
    kind: columns(['kind']).at(0),
    colour: columns(['colour', 'color']).at(0),
    hidden: columns(['hidden', 'ignore']).at(0),
  };
}

/** With only two columns, the other must hold the names. */
function lacksNameHeading(row: Row | undefined): boolean {
  const headings = row?.cells?.filter(Boolean) ?? [];
  const isHeading = (cell: string): boolean => Object.hasOwn(ADDRESS_HEADINGS, simplify(cell));
  return headings.length > 2 && headings.some(isHeading) && !/\d/.test(headings.join());
}

/** In a list that does not say, a pair of frequencies can only be tones, and a function only a pager's. */
function kindFor(address: string, stated: AliasKind): AliasKind {
  if (stated !== 'any') return stated;
  if (/^\d+:[0-3]$/.test(address)) return 'pager';
  return /^\d{3,4}([.,]\d+)?\s*\/\s*\d{3}/.test(address) ? 'tones' : 'any';
}

function countReadable(rows: readonly Row[], { address, names }: Layout, kind: AliasKind): number {
  const isAddress = (cell = ''): boolean => 'address' in readAddress(kindFor(cell, kind), cell);
  return rows.filter(({ cells = [] }) => cells[names[0]] && isAddress(cells[address])).length;
}

function findLayout(lines: readonly string[], plainKind: AliasKind): { delimiter: string; layout: Layout } {
  const samples = DELIMITERS.map((delimiter) => ({
    delimiter,
    rows: splitRows(lines.slice(0, SAMPLED_LINES), delimiter),
  }));
  for (const { delimiter, rows } of samples) {
    const layout = rows.map(headedLayout).find(Boolean);
    if (layout) return { delimiter, layout };
  }
  if (samples.some(({ delimiter, rows }) => delimiter !== SPACES && lacksNameHeading(rows.at(0)))) {
    throw new Refusal(`It has several columns, and none is headed "name", "alias" or "alpha tag". Rename one.`);
  }
  const candidates = samples.flatMap(({ delimiter, rows }) => {
    const first = Math.max(0, Math.min(...rows.map(({ cells }) => cells?.findIndex(Boolean) ?? Infinity)));
    const nameRunsOn = rows.filter(({ cells }) => cells?.length === first + 2).length >= rows.length / 2;
    const layouts: Layout[] = [
      { headingLine: 0, address: first, names: [first + 1], nameRunsOn },
      { headingLine: 0, address: first + 1, names: [first] },
    ];
    return layouts.map((layout) => ({ delimiter, layout, readable: countReadable(rows, layout, plainKind) }));
  });
  return candidates.reduce((best, candidate) => (candidate.readable > best.readable ? candidate : best));
}

function readRow({ line, cells }: Row, layout: Layout, delimiter: string, plainKind: AliasKind): Reading {
  if (!cells) return { line, reason: OPEN_QUOTE };
  const cell = (column = -1): string => cells[column] ?? '';
  const stated = simplify(cell(layout.kind));
  const kind = stated
    ? ALIAS_KINDS.find((known) => [known, KIND_TITLES[known]].map(simplify).includes(stated))
    : (layout.impliedKind ?? plainKind);
  if (!kind) return { line, reason: `"${visibleText(cell(layout.kind).slice(0, 40))}" is no kind of address` };
  const names = layout.nameRunsOn ? cells.slice(layout.names[0]) : [layout.names.map(cell).find(Boolean)];
  return {
    line,
    kind: kindFor(cell(layout.address), kind),
    address: cell(layout.address),
    name: names.filter(Boolean).join(`${delimiter} `),
    colour: cell(layout.colour),
    hidden: /^(1([.,]0+)?|true|yes|y|x|wahr|vrai)$/i.test(cell(layout.hidden)),
  };
}

/** PagerMon's and RadioReference's tables, our own, and plain lists of address and name, with or without headings. */
export function readTableList(lines: readonly string[], plainKind: AliasKind): Reading[] {
  const { delimiter, layout } = findLayout(lines, plainKind);
  return splitRows(lines, delimiter)
    .filter((row) => row.line > layout.headingLine && !headedLayout(row))
    .map((row) => readRow(row, layout, delimiter, plainKind));
}
