import { GoertzelBank } from '@earshot/dsp/goertzel-bank.ts';
import { VOICE_BLOCK_SAMPLES, VOICE_RATE_HZ } from '../audio.ts';
import type { Meter } from '../protocol.ts';

/**
 * One comb of filters serves every tone set. Its spacing is one cycle a frame, so the filters' noises are independent
 * and DC reaches none of them.
 */
export const FRAME_SECONDS = 0.02;
export const COMB_SPACING_HZ = 1 / FRAME_SECONDS;
export const COMB_FIRST_HZ = 300;
export const COMB_FILTERS = 56;

/** Gives the complex amplitude at each filter, frame after frame. */
export function createCombMeter(): Meter {
  const frequenciesHz = Array.from({ length: COMB_FILTERS }, (_, i) => COMB_FIRST_HZ + i * COMB_SPACING_HZ);
  const bank = new GoertzelBank(frequenciesHz, VOICE_RATE_HZ, FRAME_SECONDS * VOICE_RATE_HZ);
  return {
    size: bank.outputSize(VOICE_BLOCK_SAMPLES),
    measure: (audio, readings) => bank.measure(audio.voice, readings),
  };
}
