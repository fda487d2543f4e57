import { kernels } from './kernels/fastest.ts';
import type { PolyphaseFilter } from './kernels/kernels.ts';
import { SampleQueue } from './sample-queue.ts';

/** Odd rates round to one of this many phases: a timing error under two thousandths of a sample. */
const MOST_PHASES = 512;

/** Any filter of unit gain, from one whole-numbered rate to another. Output n stands for the time n / toHz. */
export class Polyphase {
  private readonly input = new SampleQueue();
  private readonly filter: PolyphaseFilter;
  /** The next output lies `remainder / outputStep` of a sample past an input. */
  private remainder = 0;

  /**
   * Of the `taps`, a multiple of `LANES`, so many lie before the output's time.
   * `weightAt` takes an input's distance from that time, in input samples.
   */
  constructor(fromHz: number, toHz: number, taps: number, tapsBefore: number, weightAt: (distance: number) => number) {
    const divisor = greatestCommonDivisor(fromHz, toHz);
    const outputStep = toHz / divisor;
    const phases = Math.min(outputStep, MOST_PHASES);
    const coefficients = new Float32Array(phases * taps);
    for (let phase = 0; phase < phases; phase++) {
      const row = Array.from({ length: taps }, (_, k) => weightAt(k - tapsBefore - phase / phases));
      const gain = row.reduce((sum, tap) => sum + tap);
      row.forEach((tap, k) => (coefficients[phase * taps + k] = tap / gain));
    }
    this.filter = { coefficients, taps, phases, inputStep: fromHz / divisor, outputStep };
    this.input.extend(tapsBefore).fill(0);
  }

  /** Appends to `output` all that `samples` completes. */
  push(samples: Float32Array, output: SampleQueue): void {
    this.input.append(samples);
    const { taps, inputStep, outputStep } = this.filter;
    const count = Math.ceil(((this.input.length - taps + 1) * outputStep - this.remainder) / inputStep);
    if (count <= 0) return;
    kernels.polyphase(this.filter, this.input.samples, this.remainder, output.extend(count));
    const position = this.remainder + count * inputStep;
    this.input.drop(Math.floor(position / outputStep));
    this.remainder = position % outputStep;
  }
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
