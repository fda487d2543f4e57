import { butterworth, filtered } from '@earshot/dsp/iir.ts';
import { peakMagnitude } from '@earshot/dsp/levels.ts';
import { concatenate, heldLevels, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import type { Encoder, Parameter, Values } from '../encoder.ts';
import { OptionError } from '../options.ts';
import { dcsWord, wordLevels } from './dcs-word.ts';
import { DCS_BAUD, DCS_CODES, DCS_TWINS, DCS_WORD_BITS, nearestCtcssTone } from './tables.ts';

/** Transmitters give the tone or code about this share of their deviation. */
const DEVIATION_SHARE = 0.15;
const VOICE_HIGH_PASS_HZ = 300;
const DCS_LOW_PASS_HZ = 250;
const REVERSE_BURST_SECONDS = 0.15;
const TURN_OFF_SECONDS = 0.18;

const LENGTH: Parameter = {
  name: 'seconds',
  label: 'Length',
  kind: 'number',
  range: [0.6, 300],
  unit: 's',
  fallback: '3',
  help: 'without the ending; under a longer recording, as long as that',
};

function secondsToSend(values: Values, rateHz: number, voice?: Float32Array): number {
  return Math.max(values.number('seconds'), (voice?.length ?? 0) / rateHz);
}

/** Clears the band under the voice, as a transmitter does, and puts the signal there. */
function underVoice(signal: Float32Array, rateHz: number, voice?: Float32Array): Float32Array {
  const under = scaled(signal, DEVIATION_SHARE / peakMagnitude(signal));
  if (!voice) return under;
  const cleared = filtered(voice, butterworth('high-pass', 6, VOICE_HIGH_PASS_HZ, rateHz));
  return mix([under, scaled(cleared, (1 - DEVIATION_SHARE) / Math.max(1, peakMagnitude(cleared)))]);
}

export const ctcssEncoder: Encoder = {
  name: 'ctcss',
  title: 'CTCSS',
  takesVoice: true,
  parameters: [
    {
      name: 'hz',
      label: 'Tone',
      kind: 'number',
      unit: 'Hz',
      required: true,
      example: '114.8',
      help: 'one of the standard tones, 62.5 to 254.1',
    },
    LENGTH,
    {
      name: 'reverse-burst',
      label: 'Reverse burst',
      kind: 'choice',
      choices: ['180', '120', 'none'],
      fallback: '180',
      help: 'the closing jump in phase, in degrees',
    },
  ],
  encode(values, rateHz, voice) {
    const hz = values.number('hz');
    const nearestHz = nearestCtcssTone(hz);
    if (hz !== nearestHz) throw new OptionError(`${hz} Hz is not a CTCSS tone. The nearest is ${nearestHz} Hz.`);
    const seconds = secondsToSend(values, rateHz, voice);
    const jumpTurns = values.text('reverse-burst') === 'none' ? 0 : values.number('reverse-burst') / 360;
    const tone = silence(seconds + (jumpTurns > 0 ? REVERSE_BURST_SECONDS : 0), rateHz).map((_, i) =>
      Math.sin(2 * Math.PI * ((hz * i) / rateHz + (i >= seconds * rateHz ? jumpTurns : 0))),
    );
    return underVoice(tone, rateHz, voice);
  },
};

/** Takes codes as radios show them too: "23", "D023N", "D023I". */
function wordToSend(typed: string, isInverted: boolean): number {
  const [, digits = '', polarity] = /^D?(\d{1,3})([NI]?)$/.exec(typed.trim().toUpperCase()) ?? [];
  const code = digits.padStart(3, '0');
  if (!DCS_TWINS.has(code)) {
    throw new OptionError(`"${typed}" is not a DCS code. The codes are ${DCS_CODES.join(' ')}.`);
  }
  return isInverted || polarity === 'I' ? ~dcsWord(code) : dcsWord(code);
}

export const dcsEncoder: Encoder = {
  name: 'dcs',
  title: 'DCS',
  takesVoice: true,
  parameters: [
    { name: 'code', label: 'Code', kind: 'text', required: true, example: '023', help: 'one of the 104 octal codes' },
    { name: 'inverted', label: 'Inverted', kind: 'flag', help: 'send it upside down, which makes it its twin' },
    LENGTH,
    { name: 'no-turn-off', label: 'No turn-off tone', kind: 'flag', help: 'end without the 134.4 Hz tone' },
  ],
  encode(values, rateHz, voice) {
    const word = wordLevels(wordToSend(values.text('code'), values.flag('inverted')));
    const bitCount = Math.ceil(secondsToSend(values, rateHz, voice) * DCS_BAUD);
    const levels = Array.from({ length: bitCount }, (_, bit) => word[bit % DCS_WORD_BITS]);
    const turnOff = { frequencyHz: DCS_BAUD, seconds: values.flag('no-turn-off') ? 0 : TURN_OFF_SECONDS };
    const square = concatenate([heldLevels(levels, DCS_BAUD, rateHz), toneSequence([turnOff], rateHz)]);
    return underVoice(filtered(square, butterworth('low-pass', 4, DCS_LOW_PASS_HZ, rateHz)), rateHz, voice);
  },
};
