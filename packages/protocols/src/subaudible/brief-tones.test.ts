import { concatenate, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { Random } from '@earshot/simulator/random.ts';
import { expect, test } from 'vitest';
import { VOICE_RATE_HZ as RATE } from '../audio.ts';
import { listen } from '../listen.test.support.ts';
import { subaudible } from './protocol.ts';

function faintTone(seconds, seed) {
  const tone = scaled(toneSequence([{ frequencyHz: 118.8, seconds }], RATE), 0.09);
  const samples = concatenate([silence(1, RATE), tone, silence(1, RATE)]);
  return listen(subaudible, mix([samples, new Random(seed).noise(samples.length, 0.07)])).records;
}

test.each([1, 2, 3])('a faint line as brief as a held vowel is no tone, and a longer one is (seed %i)', (seed) => {
  for (const seconds of [0.48, 0.52, 0.56]) expect(faintTone(seconds, seed)).toEqual([]);
  expect(faintTone(0.8, seed)).toMatchObject([{ frequency: 118.8 }]);
});
