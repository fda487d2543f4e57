// The pieces from which the IQ path is built.
import { Resampler, type ResamplerOptions } from '@earshot/dsp/resampler.ts';
import { SampleQueue } from '@earshot/dsp/sample-queue.ts';
import { FIRST_PHASE, shiftDown } from '@earshot/dsp/shift-down.ts';

export class ComplexQueue {
  readonly i = new SampleQueue();
  readonly q = new SampleQueue();

  get length(): number {
    return this.q.length;
  }

  /** A chunk may end between an I and its Q. */
  appendInterleaved(samples: Float32Array): void {
    const [first, second] = this.i.length > this.q.length ? [this.q, this.i] : [this.i, this.q];
    const evens = first.extend((samples.length + 1) >> 1);
    const odds = second.extend(samples.length >> 1);
    for (let n = 0; n < evens.length; n++) evens[n] = samples[2 * n];
    for (let n = 0; n < odds.length; n++) odds[n] = samples[2 * n + 1];
  }

  /** Removes the oldest samples. They may be changed in place, and are valid until more are added. */
  shift(count = this.length): readonly [i: Float32Array, q: Float32Array] {
    const oldest = [this.i.samples.subarray(0, count), this.q.samples.subarray(0, count)] as const;
    this.i.drop(count);
    this.q.drop(count);
    return oldest;
  }
}

export class ComplexResampler {
  private readonly i: Resampler;
  private readonly q: Resampler;

  constructor(options: ResamplerOptions) {
    this.i = new Resampler(options);
    this.q = new Resampler(options);
  }

  push(i: Float32Array, q: Float32Array, output: ComplexQueue): void {
    this.i.push(i, output.i);
    this.q.push(q, output.q);
  }
}

/** Moves a frequency to zero, without a jump in phase when that frequency changes. */
export class Mixer {
  private phase = FIRST_PHASE;

  constructor(private readonly rateHz: number) {}

  /** In place. */
  shiftDown(i: Float32Array, q: Float32Array, frequencyHz: number): void {
    this.phase = shiftDown(i, q, i.length, (2 * Math.PI * frequencyHz) / this.rateHz, this.phase);
  }
}
