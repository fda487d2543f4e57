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
  private readonly taps: number;
  private readonly phases: number;
  private readonly coefficients: Float32Array;
  private readonly inputStep: number;
  private readonly outputStep: number;
  /** The next output lies `remainder / outputStep` input samples past the filter's centre. */
  private remainder = 0;

  constructor({ fromHz, toHz, passHz = 0.4 * Math.min(fromHz, toHz), stopHz }: ResamplerOptions) {
    const edgeHz = stopHz ?? Math.min(fromHz, toHz) - passHz;
    const divisor = greatestCommonDivisor(fromHz, toHz);
    this.inputStep = fromHz / divisor;
    this.outputStep = toHz / divisor;
    this.phases = Math.min(this.outputStep, MOST_PHASES);
    this.taps = 4 * Math.ceil((TAPS_PER_TRANSITION * fromHz) / (edgeHz - passHz) / 4);
    this.coefficients = designPhases(this.phases, this.taps, (passHz + edgeHz) / fromHz);
    this.input.extend(this.taps / 2 - 1).fill(0);
  }

  /** Appends to `output` all that `samples` completes. */
  push(samples: Float32Array, output: SampleQueue): void {
    this.input.append(samples);
    const { taps, phases, coefficients, inputStep, outputStep } = this;
    const input = this.input.samples;
    const count = Math.ceil(((input.length - taps + 1) * outputStep - this.remainder) / inputStep);
    if (count <= 0) return;
    const out = output.extend(count);
    let position = this.remainder;
    for (let n = 0; n < count; n++, position += inputStep) {
      const first = Math.floor(position / outputStep);
      const row = taps * Math.floor(((position - first * outputStep) * phases) / outputStep);
      let even = 0;
      let odd = 0;
      for (let k = 0; k < taps; k += 2) {
        even += input[first + k] * coefficients[row + k];
        odd += input[first + k + 1] * coefficients[row + k + 1];
      }
      out[n] = even + odd;
    }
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
