import { kernels } from './kernels/fastest.ts';
import { LANES, type PolyphaseFilter } from './kernels/kernels.ts';
import { SampleQueue } from './sample-queue.ts';
import { kaiser, sinc } from './windows.ts';

/** About 60 dB of stop band, by Kaiser's formulas; the second gives the taps per input rate over transition width. */
const KAISER_BETA = 5.65;
const TAPS_PER_TRANSITION = 3.62;
/** Odd rates round to one of this many phases: a timing error under a thousandth of a sample. */
const MOST_PHASES = 512;

export interface ResamplerOptions {
  readonly fromHz: number;
  readonly toHz: number;
  /** Flat and free of aliases up to here. The default is 80 % of what the lower rate can hold. */
  readonly passHz?: number;
  /** Gone from here on. The default is the lowest frequency that would fold back under `passHz`. */
  readonly stopHz?: number;
}

/**
 * A streaming polyphase resampler between whole-numbered rates; with equal rates, a linear-phase low-pass filter.
 * It has no delay: output n stands for the time n / toHz, and appears once the input has run far enough past it.
 */
export class Resampler {
  private readonly input = new SampleQueue();
  private readonly filter: PolyphaseFilter;
  /** The next output lies `remainder / outputStep` input samples past the filter's centre. */
  private remainder = 0;

  constructor({ fromHz, toHz, passHz = 0.4 * Math.min(fromHz, toHz), stopHz }: ResamplerOptions) {
    const edgeHz = stopHz ?? Math.min(fromHz, toHz) - passHz;
    const divisor = greatestCommonDivisor(fromHz, toHz);
    const outputStep = toHz / divisor;
    const phases = Math.min(outputStep, MOST_PHASES);
    const taps = LANES * Math.ceil((TAPS_PER_TRANSITION * fromHz) / (edgeHz - passHz) / LANES);
    const coefficients = designPhases(phases, taps, (passHz + edgeHz) / fromHz);
    this.filter = { coefficients, taps, phases, inputStep: fromHz / divisor, outputStep };
    this.input.extend(taps / 2 - 1).fill(0);
  }

  /** Appends to `output` all that `samples` completes. */
  push(samples: Float32Array, output: SampleQueue): void {
    this.input.append(samples);
    const { taps, inputStep, outputStep } = this.filter;
    const input = this.input.samples;
    const count = Math.ceil(((input.length - taps + 1) * outputStep - this.remainder) / inputStep);
    if (count <= 0) return;
    kernels.polyphase(this.filter, input, this.remainder, output.extend(count));
    const position = this.remainder + count * inputStep;
    this.input.drop(Math.floor(position / outputStep));
    this.remainder = position % outputStep;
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

/** One row of taps for each fraction of a sample; `width` is twice the cut-off over the input rate. */
function designPhases(phases: number, taps: number, width: number): Float32Array {
  const coefficients = new Float32Array(phases * taps);
  for (let phase = 0; phase < phases; phase++) {
    const row = Array.from({ length: taps }, (_, k) => {
      const distance = k - (taps / 2 - 1) - phase / phases;
      return sinc(width * distance) * kaiser(distance / (taps / 2), KAISER_BETA);
    });
    const gain = row.reduce((sum, tap) => sum + tap);
    row.forEach((tap, k) => (coefficients[phase * taps + k] = tap / gain));
  }
  return coefficients;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
