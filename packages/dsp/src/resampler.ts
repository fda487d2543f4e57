import { LANES } from './kernels/kernels.ts';
import { Polyphase } from './polyphase.ts';
import { SampleQueue } from './sample-queue.ts';
import { kaiser, sinc } from './windows.ts';

/** About 60 dB of stop band, by Kaiser's formulas; the second gives the taps per input rate over transition width. */
const KAISER_BETA = 5.65;
const TAPS_PER_TRANSITION = 3.62;

export interface ResamplerOptions {
  readonly fromHz: number;
  readonly toHz: number;
  /** Flat and free of aliases up to here. The default is 80 % of what the lower rate can hold. */
  readonly passHz?: number;
  /** Gone from here on. The default is the lowest frequency that would fold back under `passHz`. */
  readonly stopHz?: number;
}

/**
 * A streaming resampler between whole-numbered rates; with equal rates, a linear-phase low-pass filter.
 * It has no delay: output n stands for the time n / toHz, and appears once the input has run far enough past it.
 */
export class Resampler extends Polyphase {
  constructor({ fromHz, toHz, passHz = 0.4 * Math.min(fromHz, toHz), stopHz }: ResamplerOptions) {
    const edgeHz = stopHz ?? Math.min(fromHz, toHz) - passHz;
    const taps = LANES * Math.ceil((TAPS_PER_TRANSITION * fromHz) / (edgeHz - passHz) / LANES);
    const width = (passHz + edgeHz) / fromHz;
    super(
      fromHz,
      toHz,
      taps,
      taps / 2 - 1,
      (distance) => sinc(width * distance) * kaiser(distance / (taps / 2), KAISER_BETA),
    );
  }
}

/** A whole signal at another rate. */
export function resample(samples: Float32Array, options: ResamplerOptions): Float32Array {
  const resampler = new Resampler(options);
  const output = new SampleQueue();
  const length = Math.round((samples.length * options.toHz) / options.fromHz);
  resampler.push(samples, output);
  while (output.length < length) resampler.push(new Float32Array(256), output);
  return output.samples.slice(0, length);
}
