import { LINE_FORMATS } from '@earshot/logbook/export/formats.ts';
import { type CustomToneset, OptionError } from '@earshot/protocols/options.ts';
import { CHARSETS } from '@earshot/protocols/pocsag/charsets.ts';
import { FORMATS } from '@earshot/protocols/records.ts';
import { TONESET_NAMES } from '@earshot/protocols/selcall/tonesets.ts';
import type { DecodeRecordingOptions } from '@earshot/receiver/recordings/decode-recording.ts';
import { CHANNEL_CHOICES, IQ_TYPES, LEAST_RATE_HZ, MOST_IQ_RATE_HZ } from '@earshot/receiver/recordings/recording.ts';
import { wallClockMs } from '@earshot/receiver/recordings/wall-clock.ts';
import type { CommandLine, Flag } from '../flags.ts';

export const DECODE_FLAGS: readonly Flag[] = [
  {
    name: 'format',
    kind: 'choice',
    choices: Object.keys(LINE_FORMATS),
    fallback: 'text',
    help: 'how records are written',
  },
  {
    name: 'aliases',
    kind: 'text',
    placeholder: 'FILE',
    help: 'names for addresses, from PagerMon, PDW, TwoToneDetect, RadioReference or a plain list; may be repeated',
  },
  {
    name: 'protocols',
    kind: 'text',
    placeholder: 'A,B',
    help: `report only some of ${[...FORMATS.keys()].join(', ')}`,
  },
  { name: 'quiet', short: 'q', kind: 'flag', help: 'no progress and no advice' },
  {
    name: 'rate',
    kind: 'number',
    placeholder: 'HZ',
    range: [LEAST_RATE_HZ, MOST_IQ_RATE_HZ],
    help: "the sample rate of headerless input, or in place of a header's",
  },
  {
    name: 'channel',
    kind: 'choice',
    choices: CHANNEL_CHOICES,
    help: 'the part of a stereo recording to decode, instead of both sides',
  },
  {
    name: 'start',
    kind: 'text',
    placeholder: 'TIME',
    help: 'when the recording began, as 2031-04-09T18:22:05 (local time, or add Z or +02:00), or "now"',
  },
  {
    name: 'fill-pauses',
    kind: 'flag',
    help: 'take it as silence when standard input stops, as it does from rtl_fm with a squelch',
  },
  { name: 'iq', kind: 'flag', help: 'read two channels as I and Q' },
  { name: 'no-iq', kind: 'flag', help: "read them as audio, whatever the file's name or chunks say" },
  { name: 'iq-type', kind: 'choice', choices: IQ_TYPES, help: 'how headerless IQ is stored, where no extension tells' },
  {
    name: 'offset',
    kind: 'number',
    placeholder: 'HZ',
    help: 'how far the channel lies above the centre of an IQ recording',
  },
  {
    name: 'toneset',
    kind: 'text',
    placeholder: 'NAME',
    help: `read Selcall in one set only: ${TONESET_NAMES.join(', ')}, or one that you define`,
  },
  {
    name: 'define-toneset',
    kind: 'text',
    placeholder: 'SET',
    help: 'add a Selcall set, as NAME:MS:HZ,HZ,... with the tones 0 to 9, then any of A to F; may be repeated',
  },
  { name: 'xtcss', kind: 'flag', help: 'read four-tone codes as XTCSS even without its holding tone' },
  {
    name: 'tolerance',
    kind: 'number',
    placeholder: 'PERCENT',
    range: [0.1, 3.1],
    help: "how far a paging tone may lie from a table's entry",
  },
  {
    name: 'charset',
    kind: 'text',
    placeholder: 'NAME',
    help: `the national character set of POCSAG text: ${CHARSETS.join(', ')}`,
  },
  { name: 'p25-inbound', kind: 'flag', help: 'read P25 messages as sent by radios, not by the site' },
];

export function decodeOptionsFrom({ values, all }: CommandLine): DecodeRecordingOptions {
  const text = (name: string): string | undefined => values.text(name) || undefined;
  const number = (name: string): number | undefined => (values.has(name) ? values.number(name) : undefined);
  if (values.flag('iq') && values.flag('no-iq')) throw new OptionError('Give --iq or --no-iq, not both.');
  return {
    protocols: text('protocols')
      ?.toLowerCase()
      .split(',')
      .map((name) => name.trim()),
    toneset: text('toneset'),
    customTonesets: all('define-toneset').map(parseToneset),
    xtcss: values.flag('xtcss'),
    tolerancePercent: number('tolerance'),
    charset: text('charset'),
    p25Inbound: values.flag('p25-inbound'),
    rateHz: number('rate'),
    channel: CHANNEL_CHOICES.find((choice) => choice === text('channel')),
    startedAtMs: values.has('start') ? parseStart(values.text('start')) : undefined,
    iq: values.flag('no-iq') ? false : values.flag('iq') || undefined,
    iqType: IQ_TYPES.find((type) => type === text('iq-type')),
    offsetHz: number('offset'),
  };
}

function parseToneset(definition: string): CustomToneset {
  const [, name, toneMs, tones] = /^([^:]+):([\d.]+):([\d., ]+)$/.exec(definition) ?? [];
  if (!name) throw new OptionError(`--define-toneset must be NAME:MS:HZ,HZ,..., not "${definition}".`);
  return { name, toneMs: Number(toneMs), frequenciesHz: tones.split(',').map(Number) };
}

const START = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?$/;

function parseStart(text: string): number {
  if (text === 'now') return Date.now();
  // Date.parse alone would take the 30th of February.
  const fields = START.exec(text)
    ?.slice(1)
    .map((digits) => Number(digits ?? 0));
  const ms = fields && wallClockMs(fields, 'utc') !== undefined ? Date.parse(text.replace(' ', 'T')) : NaN;
  if (Number.isNaN(ms))
    throw new OptionError(`--start must be a time such as 2031-04-09T18:22:05, or "now", not "${text}".`);
  return ms;
}
