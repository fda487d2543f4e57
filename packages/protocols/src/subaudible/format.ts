import * as v from 'valibot';
import type { RecordFormat } from '../format.ts';
import { BASE_ENTRIES, finiteNumber, type Span } from '../record.ts';
import type { CtcssRecord, DcsRecord } from './record.ts';

function lengthOf({ start, end }: Span): string {
  return `${(end - start).toFixed(1)} s`;
}

export const ctcssFormat: RecordFormat<CtcssRecord> = {
  protocol: 'ctcss',
  title: 'CTCSS',
  schema: v.looseObject({
    ...BASE_ENTRIES,
    protocol: v.literal('ctcss'),
    frequency: finiteNumber,
    measuredHz: v.exactOptional(finiteNumber),
    reverseBurst: v.exactOptional(v.literal(true)),
  }),
  describe(record) {
    const { start, end, frequency, measuredHz, reverseBurst } = record;
    const label = frequency.toFixed(1);
    const details: [string, string][] = [['Length', lengthOf(record)]];
    if (measuredHz !== undefined) details.push(['Measured', `${measuredHz.toFixed(2)} Hz`]);
    if (reverseBurst) details.push(['Ending', 'Reverse burst']);
    return {
      title: 'CTCSS',
      who: `${label} Hz`,
      what: `Transmission of ${lengthOf(record)}`,
      details,
      marks: frequency > 0 ? [{ start, end, frequencyHz: frequency, label }] : [],
    };
  },
  identities: ({ frequency }) => [{ kind: 'ctcss', id: String(frequency) }],
  redact(record, what) {
    if (what === 'text') return record;
    const { measuredHz: _measuredHz, ...rest } = record;
    return { ...rest, frequency: 0 };
  },
};

export const dcsFormat: RecordFormat<DcsRecord> = {
  protocol: 'dcs',
  title: 'DCS',
  schema: v.looseObject({
    ...BASE_ENTRIES,
    protocol: v.literal('dcs'),
    code: v.string(),
    inverted: v.string(),
    turnOff: v.exactOptional(v.literal(true)),
  }),
  describe(record) {
    const details: [string, string][] = [['Length', lengthOf(record)]];
    if (record.inverted !== '') details.push(['If the audio is inverted', record.inverted]);
    if (record.turnOff) details.push(['Ending', 'Turn-off tone']);
    return {
      title: 'DCS',
      who: `${record.code} (inverted ${record.inverted})`,
      what: `Transmission of ${lengthOf(record)}`,
      details,
    };
  },
  // A receiver's polarity does not change, so the code as heard is the one to name or watch.
  identities: ({ code }) => [{ kind: 'dcs', id: code }],
  redact: (record, what) => (what === 'text' ? record : { ...record, code: '', inverted: '' }),
};
