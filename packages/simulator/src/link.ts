import { dbToPower, meanSquare } from '@earshot/dsp/levels.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, mix, scaled, silence } from '@earshot/dsp/synthesis.ts';
import type { Random } from './random.ts';

/** Everything in the simulator runs at this rate. */
export const SIMULATOR_RATE_HZ = 48_000;
const CNR_BANDWIDTH_HZ = 12_500;
/** The discriminator gives 1 for this deviation. */
const FULL_SCALE_HZ = 24_000;

export interface LinkOptions {
  /** Carrier over noise in 12.5 kHz. */
  readonly cnrDb: number;
  /** For a sample of 1. */
  readonly deviationHz: number;
  readonly mistunedHz?: number;
  /** Half the width of the receiver's IF filter. */
  readonly halfWidthHz?: number;
  /** Without carrier, around each transmission. */
  readonly gapSeconds?: number;
  /** Mutes the gaps, and opens this late. Without it the gaps roar. */
  readonly squelchDelaySeconds?: number;
  /** The carrier's amplitude over time, for fades. */
  readonly carrierAt?: (seconds: number) => number;
}

/** A squelch closes this late, which leaves the familiar burst of noise. */
const SQUELCH_TAIL_SECONDS = 0.08;

/** Sends each transmission over narrow-band FM, and gives the discriminator's output, clicks and all. */
export function fmLink(random: Random, transmissions: readonly Float32Array[], options: LinkOptions): Float32Array {
  const { cnrDb, deviationHz, mistunedHz = 0, halfWidthHz = 7500, gapSeconds = 0.6, carrierAt } = options;
  const gap = silence(gapSeconds, SIMULATOR_RATE_HZ);
  const audio = concatenate([gap, ...transmissions.flatMap((sent) => [sent, gap])]);
  const keyed = concatenate([gap, ...transmissions.flatMap((sent) => [sent.map(() => 1), gap])]);
  const noiseRms = Math.sqrt(SIMULATOR_RATE_HZ / CNR_BANDWIDTH_HZ / dbToPower(cnrDb) / 2);
  const i = random.noise(audio.length, noiseRms);
  const q = random.noise(audio.length, noiseRms);
  for (let n = 0, phase = 0; n < audio.length; n++) {
    if (keyed[n] === 0) continue;
    phase = (phase + (2 * Math.PI * (deviationHz * audio[n] + mistunedHz)) / SIMULATOR_RATE_HZ) % (2 * Math.PI);
    const amplitude = carrierAt?.(n / SIMULATOR_RATE_HZ) ?? 1;
    i[n] += amplitude * Math.cos(phase);
    q[n] += amplitude * Math.sin(phase);
  }
  const heard = discriminate(lowPassed(i, halfWidthHz), lowPassed(q, halfWidthHz));
  return options.squelchDelaySeconds === undefined ? heard : squelched(heard, keyed, options.squelchDelaySeconds);
}

/** Adds noise that is flat to 5 kHz, as tone decoders' data sheets do; `snrDb` is that of a sine of amplitude 1. */
export function inBandNoise(random: Random, samples: Float32Array, snrDb: number): Float32Array {
  const noise = lowPassed(random.noise(samples.length), 5000);
  return mix([samples, scaled(noise, Math.sqrt(0.5 / dbToPower(snrDb) / meanSquare(noise)))]);
}

function lowPassed(samples: Float32Array, cornerHz: number): Float32Array {
  const edges = { passHz: 0.8 * cornerHz, stopHz: 1.2 * cornerHz };
  return resample(samples, { fromHz: SIMULATOR_RATE_HZ, toHz: SIMULATOR_RATE_HZ, ...edges });
}

function discriminate(i: Float32Array, q: Float32Array): Float32Array {
  const gain = SIMULATOR_RATE_HZ / (2 * Math.PI * FULL_SCALE_HZ);
  const heard = new Float32Array(i.length);
  for (let n = 1; n < heard.length; n++) {
    heard[n] = gain * Math.atan2(q[n] * i[n - 1] - i[n] * q[n - 1], i[n] * i[n - 1] + q[n] * q[n - 1]);
  }
  return heard;
}

function squelched(heard: Float32Array, keyed: Float32Array, delaySeconds: number): Float32Array {
  let keyedSamples = 0;
  let openUntil = 0;
  return heard.map((sample, n) => {
    keyedSamples = keyed[n] === 0 ? 0 : keyedSamples + 1;
    if (keyedSamples > delaySeconds * SIMULATOR_RATE_HZ) openUntil = n + SQUELCH_TAIL_SECONDS * SIMULATOR_RATE_HZ;
    return n < openUntil ? sample : 0;
  });
}
