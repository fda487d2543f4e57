import { expect, test } from 'vitest';
import { parseFlags } from '../flags.ts';
import { DECODE_FLAGS, decodeOptionsFrom } from './flags.ts';

const optionsOf = (line) => decodeOptionsFrom(parseFlags(line.split(' '), DECODE_FLAGS));

test.each([
  [
    '--offset -12500 --rate=2.4e6 --iq-type CU8',
    { offsetHz: -12_500, rateHz: 2_400_000, iqType: 'cu8', iq: undefined },
  ],
  ['--no-iq --channel right', { iq: false, channel: 'right' }],
  ['--protocols POCSAG,dtmf --xtcss --p25-inbound', { protocols: ['pocsag', 'dtmf'], xtcss: true, p25Inbound: true }],
  ['--tolerance 1.5 --charset German', { tolerancePercent: 1.5, charset: 'German' }],
  ['--start 2031-04-09T18:22', { startedAtMs: new Date(2031, 3, 9, 18, 22).getTime() }],
  ['--start 2031-04-09T16:22:05.5Z', { startedAtMs: 1_933_518_125_500 }],
  [
    '--define-toneset A:70:1,2 --define-toneset B:33.3:3',
    {
      customTonesets: [
        { name: 'A', toneMs: 70, frequenciesHz: [1, 2] },
        { name: 'B', toneMs: 33.3, frequenciesHz: [3] },
      ],
    },
  ],
])('%s', (line, options) => expect(optionsOf(line)).toMatchObject(options));

test.each([
  ['--colour', 'There is no option --colour.'],
  ['--rate', '--rate needs a value.'],
  ['--toneset --iq', '--toneset needs a value.'],
  ['--iq=no', '--iq takes no value.'],
  ['--iq --no-iq', 'not both'],
  ['--rate 22k', '--rate must be a number from 4000'],
  ['--format xml', 'must be one of text, jsonl, csv, multimon, audacity'],
  ['--start 2031-02-30T10:00', '--start must be'],
  ['--start yesterday', '--start must be'],
  ['--define-toneset 1,2,3', 'NAME:MS:HZ'],
])('%s is refused', (line, reason) => expect(() => optionsOf(line)).toThrow(reason));
