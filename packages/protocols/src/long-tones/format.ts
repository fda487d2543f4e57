import * as v from 'valibot';
import type { Description, RecordFormat, ToneMark } from '../format.ts';
import { BASE_ENTRIES, finiteNumber, type Span } from '../record.ts';
import { ALERT_KINDS, type AlertToneRecord, type CapCode, type SirenRecord, type TwoToneRecord } from './record.ts';

type Detail = Description['details'][number];

const oneOrTwoNumbers = v.pipe(v.array(finiteNumber), v.maxLength(2));

function hertz(frequenciesHz: readonly number[], separator: string): string {
  return frequenciesHz.length === 0 ? '' : `${frequenciesHz.map((hz) => hz.toFixed(1)).join(separator)} Hz`;
}

function mark({ start, end }: Span, frequencyHz: number, label = frequencyHz.toFixed(0)): ToneMark {
  return { start, end, frequencyHz, label };
}

function capCodeInWords({ plan, code, diagonal }: CapCode): string {
  return `${code} (${plan}${diagonal ? ', with the diagonal tone' : ''})`;
}

function toneDetails({ frequencies, durations, matches }: TwoToneRecord): Detail[] {
  return frequencies.flatMap((hz, i): Detail[] => {
    const label = frequencies.length === 1 ? 'Tone' : `Tone ${'AB'[i]}`;
    const length = i < durations.length ? ` for ${durations[i].toFixed(2)} s` : '';
    const entries = (matches?.[i] ?? []).map(({ name, frequency }) => `${name} (${frequency} Hz)`);
    return [
      [label, `${hz.toFixed(1)} Hz${length}`],
      [`${label} in the tables`, entries.join(', ') || 'none'],
    ];
  });
}

function pageMarks({ start, end, frequencies, durations }: TwoToneRecord): ToneMark[] {
  if (frequencies.length < 2 || durations.length < 2) return frequencies.map((hz) => mark({ start, end }, hz));
  return [
    mark({ start, end: start + durations[0] }, frequencies[0], `A ${frequencies[0].toFixed(1)}`),
    mark({ start: end - durations[1], end }, frequencies[1], `B ${frequencies[1].toFixed(1)}`),
  ];
}

export const twoToneFormat: RecordFormat<TwoToneRecord> = {
  protocol: 'two-tone',
  title: 'Two-tone',
  schema: v.looseObject({
    ...BASE_ENTRIES,
    protocol: v.literal('two-tone'),
    frequencies: oneOrTwoNumbers,
    durations: oneOrTwoNumbers,
    matches: v.exactOptional(v.array(v.array(v.looseObject({ name: v.string(), frequency: finiteNumber })))),
    timing: v.exactOptional(v.string()),
    capCodes: v.exactOptional(
      v.array(v.looseObject({ plan: v.string(), code: v.string(), diagonal: v.exactOptional(v.literal(true)) })),
    ),
    vocoded: v.exactOptional(v.literal(true)),
  }),
  describe(record) {
    const { frequencies, durations, timing, capCodes = [], vocoded } = record;
    const codes = capCodes.map(capCodeInWords);
    const details = toneDetails(record);
    if (timing !== undefined) details.push(['Timing', timing]);
    if (codes.length > 0) details.push(['Cap code', codes.join(' or ')]);
    if (vocoded) details.push(['Vocoder', 'The tones lie on the 31.25 Hz steps of a P25 vocoder, which moves them']);
    return {
      title: durations.length === 1 ? 'Long tone' : 'Two-tone',
      who: hertz(frequencies, ' / '),
      what: [timing ?? 'Page', ...(codes.length > 0 ? [`cap code ${codes.join(' or ')}`] : [])].join(', '),
      details,
      marks: pageMarks(record),
    };
  },
  identities: ({ frequencies }) => (frequencies.length === 0 ? [] : [{ kind: 'tones', id: frequencies.join('/') }]),
  redact(record, what) {
    if (what === 'text') return record;
    const { matches: _matches, capCodes: _capCodes, ...rest } = record;
    return { ...rest, frequencies: [] };
  },
};

const ALERT_WORDS = { steady: 'Steady tone', warble: 'Warble', pulsed: 'Pulsed tone' };

export const alertToneFormat: RecordFormat<AlertToneRecord> = {
  protocol: 'alert-tone',
  title: 'Alert tone',
  schema: v.looseObject({
    ...BASE_ENTRIES,
    protocol: v.literal('alert-tone'),
    kind: v.picklist(ALERT_KINDS),
    frequencies: oneOrTwoNumbers,
    count: v.exactOptional(finiteNumber),
    meaning: v.exactOptional(v.string()),
  }),
  describe(record) {
    const { kind, frequencies, count, meaning } = record;
    const pitch = hertz(frequencies, ' and ');
    const length = `${(record.end - record.start).toFixed(1)} s`;
    const details: Detail[] = [
      ['Kind', ALERT_WORDS[kind]],
      ['Frequency', pitch],
      ['Length', length],
    ];
    if (count !== undefined) details.push([kind === 'warble' ? 'Steps' : 'Pulses', String(count)]);
    if (meaning !== undefined) details.push(['Meaning', meaning]);
    return {
      title: 'Alert tone',
      who: '',
      what: `${meaning ?? ALERT_WORDS[kind]}, ${pitch}`,
      details,
      marks: frequencies.map((hz) => mark(record, hz)),
    };
  },
  identities: () => [],
  redact: (record) => record,
};

export const sirenFormat: RecordFormat<SirenRecord> = {
  protocol: 'siren',
  title: 'Siren',
  schema: v.looseObject({
    ...BASE_ENTRIES,
    protocol: v.literal('siren'),
    frequencies: oneOrTwoNumbers,
    meaning: v.string(),
  }),
  describe: (record) => ({
    title: 'Siren',
    who: '',
    what: record.meaning,
    details: [
      ['Meaning', record.meaning],
      ['Frequencies', hertz(record.frequencies, ' and ')],
      ['Length', `${(record.end - record.start).toFixed(1)} s`],
    ],
    marks: record.frequencies.map((hz) => mark(record, hz)),
  }),
  identities: () => [],
  redact: (record) => record,
};
