import { concatenate, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import type { Encoder } from '../encoder.ts';
import { OptionError } from '../options.ts';
import { frequencyOf } from './encoder.ts';
import { insertRepeats } from './hsc.ts';
import { EEA } from './tonesets.ts';
import { HOLDING_TONE_HZ } from './holding-tone.ts';

/** The usual share of a channel's deviation for a sub-audible tone. */
const HOLDING_LEVEL = 0.15;
/** The longest tone length: the CMX882 wants at least one of silence around a code. */
const GUARD_SECONDS = 0.15;

export const xtcssEncoder: Encoder = {
  name: 'xtcss',
  title: 'XTCSS',
  takesVoice: true,
  parameters: [
    {
      name: 'address',
      label: 'Address',
      kind: 'number',
      whole: true,
      range: [1, 99],
      required: true,
      example: '7',
      help: '1 to 99; 40 calls everyone',
    },
    {
      name: 'control',
      label: 'Control tones',
      kind: 'text',
      fallback: '00',
      example: '5C',
      help: 'two of 0 to 9 and A to D',
    },
    { name: 'closing-control', label: 'Closing control tones', kind: 'text', help: "the opening code's unless given" },
    {
      name: 'tone-ms',
      label: 'Tone length',
      kind: 'number',
      unit: 'ms',
      range: [30, 150],
      fallback: '40',
      help: 'XTCSS leaves it to the designer',
    },
    {
      name: 'hold-seconds',
      label: 'Length of the call',
      kind: 'number',
      unit: 's',
      range: [0.5, 60],
      fallback: '2',
      help: 'between the two codes, when there is no voice recording',
    },
    { name: 'no-holding-tone', label: 'No holding tone', kind: 'flag', help: 'leaves out the 64.7 Hz tone' },
  ],
  encode(values, rateHz, voice) {
    const code = (control: string): Float32Array => {
      if (!/^[0-9A-D]{2}$/i.test(control.trim())) {
        throw new OptionError(
          `The control tones must be two of 0 to 9 and A to D, not "${control}": E is the repeat tone and F is no tone.`,
        );
      }
      const tones = insertRepeats(String(values.number('address')).padStart(2, '0') + control.trim().toUpperCase());
      const seconds = values.number('tone-ms') / 1000;
      return toneSequence(
        Array.from(tones, (tone) => ({ frequencyHz: frequencyOf(EEA, tone), seconds })),
        rateHz,
      );
    };
    const opening = code(values.text('control'));
    const closing = code(values.text('closing-control') || values.text('control'));
    const guard = silence(GUARD_SECONDS, rateHz);
    const call = concatenate([guard, voice ?? silence(values.number('hold-seconds'), rateHz), guard]);
    if (values.flag('no-holding-tone')) return concatenate([opening, call, closing]);
    const holding = toneSequence([{ frequencyHz: HOLDING_TONE_HZ, seconds: call.length / rateHz }], rateHz);
    return concatenate([opening, mix([scaled(call, 1 - HOLDING_LEVEL), scaled(holding, HOLDING_LEVEL)]), closing]);
  },
};
