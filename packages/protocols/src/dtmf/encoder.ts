import { dbToAmplitude } from '@earshot/dsp/levels.ts';
import { concatenate, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import type { Encoder } from '../encoder.ts';
import { OptionError } from '../options.ts';
import { KEYS, tonesOfKey } from './tables.ts';

const MOST_KEYS = 200;

function keysOf(typed: string): number[] {
  const digits = typed.replace(/[\s-]/g, '').toUpperCase();
  const stranger = /[^\dA-D*#]/u.exec(digits);
  if (stranger) throw new OptionError(`DTMF has no key "${stranger[0]}". Its keys are 0 to 9, A to D, * and #.`);
  if (digits.length === 0 || digits.length > MOST_KEYS) {
    throw new OptionError(`Give 1 to ${MOST_KEYS} keys, not ${digits.length}.`);
  }
  return Array.from(digits, (digit) => KEYS.indexOf(digit));
}

export const dtmfEncoder: Encoder = {
  name: 'dtmf',
  title: 'DTMF',
  parameters: [
    { name: 'digits', label: 'Keys', kind: 'text', required: true, example: '123#', help: '0 to 9, A to D, * and #' },
    {
      name: 'tone-ms',
      label: 'Key length',
      kind: 'number',
      range: [40, 2000],
      unit: 'ms',
      fallback: '100',
      help: 'how long each key sounds',
    },
    {
      name: 'gap-ms',
      label: 'Pause',
      kind: 'number',
      range: [20, 900],
      unit: 'ms',
      fallback: '60',
      help: 'the silence between keys',
    },
    {
      name: 'twist-db',
      label: 'Twist',
      kind: 'number',
      range: [-12, 12],
      unit: 'dB',
      fallback: '0',
      help: 'the high tone over the low one',
    },
  ],
  encode(values, rateHz) {
    const seconds = values.number('tone-ms') / 1000;
    const gap = silence(values.number('gap-ms') / 1000, rateHz);
    const twist = dbToAmplitude(values.number('twist-db'));
    const gains = [1 / (1 + twist), twist / (1 + twist)];
    const keys = keysOf(values.text('digits')).map((key) =>
      mix(tonesOfKey(key).map((frequencyHz, i) => scaled(toneSequence([{ frequencyHz, seconds }], rateHz), gains[i]))),
    );
    return concatenate(keys.flatMap((key) => [gap, key]).slice(1));
  },
};
