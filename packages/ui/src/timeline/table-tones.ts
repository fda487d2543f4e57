import { COLUMNS_HZ, ROWS_HZ } from '@earshot/protocols/dtmf/tables.ts';
import { PAGING_TONES, SIREN_BASE_HZ, SIREN_SIGNALS } from '@earshot/protocols/long-tones/tables.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { TONESETS, tonesOf } from '@earshot/protocols/selcall/tonesets.ts';
import { CTCSS_TONES_HZ } from '@earshot/protocols/subaudible/tables.ts';

export interface TableTone {
  readonly name: string;
  readonly frequencyHz: number;
  /** A Selcall tone set, or else a record's `protocol`. */
  readonly table: string;
}

/** Of two entries with one frequency, the first is the commoner. */
const TABLE_TONES: readonly TableTone[] = [
  ...ROWS_HZ.map((frequencyHz, i) => ({ name: `DTMF row ${i + 1}`, frequencyHz, table: 'dtmf' })),
  ...COLUMNS_HZ.map((frequencyHz, i) => ({ name: `DTMF column ${i + 1}`, frequencyHz, table: 'dtmf' })),
  ...TONESETS.flatMap((set) =>
    tonesOf(set).map(({ letter, frequencyHz }) => ({
      name: `${set.name} tone ${letter.toUpperCase()}`,
      frequencyHz,
      table: set.name,
    })),
  ),
  ...PAGING_TONES.map(({ name, frequencyHz }) => ({ name, frequencyHz, table: 'two-tone' })),
  ...CTCSS_TONES_HZ.map((frequencyHz) => ({ name: 'CTCSS', frequencyHz, table: 'ctcss' })),
  ...[{ meaning: 'common tone', frequencyHz: SIREN_BASE_HZ }, ...SIREN_SIGNALS].map(({ meaning, frequencyHz }) => ({
    name: `siren, ${meaning.toLowerCase()}`,
    frequencyHz,
    table: 'siren',
  })),
];

/** The nearest entry of any table; for a tone of a decoded record, of that record's own table. */
export function nearestTableTone(frequencyHz: number, record?: DecodeRecord): TableTone {
  const table = record && 'toneset' in record ? record.toneset : record?.protocol;
  const own = TABLE_TONES.filter((tone) => tone.table === table);
  const distance = (tone: TableTone): number => Math.abs(tone.frequencyHz - frequencyHz);
  return (own.length > 0 ? own : TABLE_TONES).reduce((best, tone) => (distance(tone) < distance(best) ? tone : best));
}
