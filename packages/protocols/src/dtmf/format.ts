import { median } from '@earshot/dsp/numbers.ts';
import * as v from 'valibot';
import type { Description, RecordFormat, ToneMark } from '../format.ts';
import { BASE_ENTRIES, finiteNumber } from '../record.ts';
import type { DtmfRecord } from './record.ts';
import { KEYS, tonesOfKey } from './tables.ts';

function marks({ start, digits, keys = [] }: DtmfRecord): ToneMark[] {
  return keys.slice(0, digits.length).flatMap(([offset, duration], i) => {
    const key = KEYS.indexOf(digits[i]);
    const span = { start: start + offset, end: start + offset + duration };
    return key < 0 ? [] : tonesOfKey(key).map((frequencyHz) => ({ ...span, frequencyHz, label: digits[i] }));
  });
}

function details({ keys = [], twistDb }: DtmfRecord): Description['details'] {
  const rows: [string, string][] = [];
  if (keys.length > 0) rows.push(['Key length', `${Math.round(1000 * median(keys.map((key) => key[1])))} ms`]);
  if (twistDb !== undefined) rows.push(['Twist, high over low', `${twistDb.toFixed(1)} dB`]);
  return rows;
}

export const dtmfFormat: RecordFormat<DtmfRecord> = {
  protocol: 'dtmf',
  title: 'DTMF',
  schema: v.looseObject({
    ...BASE_ENTRIES,
    protocol: v.literal('dtmf'),
    digits: v.string(),
    keys: v.exactOptional(v.array(v.tuple([finiteNumber, finiteNumber]))),
    twistDb: v.exactOptional(finiteNumber),
    doubtful: v.exactOptional(v.array(finiteNumber)),
  }),
  describe: (record) => ({
    title: 'DTMF',
    who: record.digits,
    what: record.digits === '' ? '' : `${record.digits.length} ${record.digits.length === 1 ? 'key' : 'keys'}`,
    ...(record.doubtful && { doubtfulWho: record.doubtful }),
    details: details(record),
    marks: marks(record),
  }),
  identities: ({ digits }) => (digits === '' ? [] : [{ kind: 'dtmf', id: digits }]),
  // Keys may be a radio's address or a dialled number or a door code, so they go with either.
  redact: ({ doubtful: _doubtful, ...rest }) => ({ ...rest, digits: '' }),
};
