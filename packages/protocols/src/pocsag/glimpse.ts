import type { History } from '@earshot/dsp/history.ts';
import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { variance } from '@earshot/dsp/variance.ts';
import { WIDE_RATE_HZ } from '../audio.ts';

export const GLIMPSE_SECONDS = 0.06;
/** From one glimpse of a steady signal to the next, power changes by less than half of this. */
const QUIET_SHARE = 0.2;

export interface Glimpse {
  readonly power: number;
  /** The power of the steps from sample to sample, over `power`: under 0.2 for most of a voice channel, more for FM noise. */
  readonly roughness: number;
}

const samples = new Float32Array(GLIMPSE_SECONDS * WIDE_RATE_HZ);

/** A look at the audio from this time on, without regard to bits. */
export function glimpse(history: History, seconds: number): Glimpse {
  const power = variance(history.read(Math.floor(seconds * WIDE_RATE_HZ), samples));
  let steps = 0;
  for (let n = 1; n < samples.length; n++) steps += (samples[n] - samples[n - 1]) ** 2;
  return { power, roughness: steps / samples.length / (power + SILENT_POWER) };
}

export function fellQuiet(before: Glimpse, after: Glimpse): boolean {
  return after.power < QUIET_SHARE * before.power;
}
