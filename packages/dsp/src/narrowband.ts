import type { History } from './history.ts';
import { kernels } from './kernels/fastest.ts';
import { clamp } from './numbers.ts';

/** A sine's amplitude and phase as a complex number. */
export interface Phasor {
  readonly re: number;
  readonly im: number;
}

export function magnitude({ re, im }: Phasor): number {
  return Math.sqrt(re * re + im * im);
}

export function distance(a: Phasor, b: Phasor): number {
  return Math.sqrt((a.re - b.re) ** 2 + (a.im - b.im) ** 2);
}

/** The angle from one phasor to another, from -π to π. */
export function turnBetween(from: Phasor, to: Phasor): number {
  return Math.atan2(to.im * from.re - to.re * from.im, to.re * from.re + to.im * from.im);
}

export interface NarrowbandOptions {
  readonly rateHz: number;
  readonly frequencyHz: number;
  /** Seconds from the start of the stream. */
  readonly from: number;
  readonly to: number;
  /** One point for so many samples, an even number. The band reaches to about the rate of the points on either side. */
  readonly stepSamples: number;
}

const POINTS_PER_READ = 128;

/** Room for one read, by step. */
const scratches = new Map<number, Record<'samples' | 'cosines' | 'sines', Float32Array>>();

/** Fills `re` and `im` with a point for each step from `firstSample` on, each in the phase of its own first sample. */
function mixDown(
  history: History,
  firstSample: number,
  stepSamples: number,
  radiansPerSample: number,
  re: Float32Array,
  im: Float32Array,
): void {
  const taps = 2 * stepSamples;
  const scratch = scratches.get(stepSamples) ?? {
    samples: new Float32Array((POINTS_PER_READ + 1) * stepSamples),
    cosines: new Float32Array(taps),
    sines: new Float32Array(taps),
  };
  scratches.set(stepSamples, scratch);
  fillTaps(radiansPerSample, scratch.cosines, scratch.sines);
  const inPhase = { coefficients: scratch.cosines, taps, phases: 1, inputStep: stepSamples, outputStep: 1 };
  const quadrature = { coefficients: scratch.sines, taps, phases: 1, inputStep: stepSamples, outputStep: 1 };
  for (let first = 0; first < re.length; first += POINTS_PER_READ) {
    const end = Math.min(re.length, first + POINTS_PER_READ);
    const samples = scratch.samples.subarray(0, (end - first + 1) * stepSamples);
    history.read(firstSample + first * stepSamples, samples);
    kernels.polyphase(inPhase, samples, 0, re.subarray(first, end));
    kernels.polyphase(quadrature, samples, 0, im.subarray(first, end));
  }
}

/** A triangular window, two steps wide, whose nulls lie on every frequency that would fold onto this one. */
function fillTaps(radiansPerSample: number, cosines: Float32Array, sines: Float32Array): void {
  const half = cosines.length / 2;
  const scale = 2 / (half * half);
  const stepCos = Math.cos(radiansPerSample);
  const stepSin = Math.sin(radiansPerSample);
  for (let k = 0, cos = scale, sin = 0; k < cosines.length; k++) {
    const weight = half - Math.abs(k - half);
    cosines[k] = weight * cos;
    sines[k] = weight * sin;
    const nextCos = cos * stepCos - sin * stepSin;
    sin = cos * stepSin + sin * stepCos;
    cos = nextCos;
  }
}

/**
 * A close look at one frequency over a stretch of the past: its phasor, point by point.
 * A steady sine of amplitude A on that frequency gives the same phasor of length A throughout.
 * All times are seconds from the start of the stream, to which phases also refer.
 */
export class Narrowband {
  frequencyHz: number;
  private readonly re: Float32Array;
  private readonly im: Float32Array;
  private readonly firstPoint: number;
  private readonly stepSeconds: number;

  constructor(history: History, { rateHz, frequencyHz, from, to, stepSamples }: NarrowbandOptions) {
    this.frequencyHz = frequencyHz;
    this.stepSeconds = stepSamples / rateHz;
    this.firstPoint = Math.round(from / this.stepSeconds);
    const count = Math.max(1, Math.round(to / this.stepSeconds) - this.firstPoint);
    const firstSample = (this.firstPoint - 1) * stepSamples;
    const angle = (-2 * Math.PI * frequencyHz) / rateHz;
    const points = new Float32Array(2 * count);
    this.re = points.subarray(0, count);
    this.im = points.subarray(count);
    mixDown(history, firstSample, stepSamples, angle, this.re, this.im);
    this.rotate(angle * firstSample, angle * stepSamples);
  }

  mean(from: number, to: number): Phasor {
    const first = this.pointAt(from);
    const end = this.pointAt(to);
    let re = 0;
    let im = 0;
    for (let point = first; point < end; point++) {
      re += this.re[point];
      im += this.im[point];
    }
    const count = Math.max(1, end - first);
    return { re: re / count, im: im / count };
  }

  /** The means of as many consecutive windows as fit. */
  means(from: number, to: number, windowSeconds: number): Phasor[] {
    const means: Phasor[] = [];
    for (let at = from; at + windowSeconds <= to + this.stepSeconds / 2; at += windowSeconds) {
      means.push(this.mean(at, at + windowSeconds));
    }
    return means;
  }

  /** The mean square of the points' distance from a phasor. */
  scatter(about: Phasor, from: number, to: number): number {
    const first = this.pointAt(from);
    const end = this.pointAt(to);
    let sum = 0;
    for (let point = first; point < end; point++) sum += this.squaredDistance(point, about);
    return sum / Math.max(1, end - first);
  }

  /** Moves onto the sine in this stretch, by how far it turns in `lagSeconds`; that must be under half a turn. */
  tuneIn(from: number, to: number, lagSeconds: number): void {
    const lag = Math.max(1, Math.round(lagSeconds / this.stepSeconds)) * this.stepSeconds;
    let re = 0;
    let im = 0;
    for (let at = from; at + 2 * lag <= to + this.stepSeconds / 2; at += Math.max(this.stepSeconds, lag / 4)) {
      const early = this.mean(at, at + lag);
      const late = this.mean(at + lag, at + 2 * lag);
      re += late.re * early.re + late.im * early.im;
      im += late.im * early.re - late.re * early.im;
    }
    const radiansPerSecond = Math.atan2(im, re) / lag;
    this.frequencyHz += radiansPerSecond / (2 * Math.PI);
    this.rotate(-radiansPerSecond * this.stepSeconds * this.firstPoint, -radiansPerSecond * this.stepSeconds);
  }

  /**
   * Where a sine stops, going from a time `inside` it towards `limit`, which may be earlier or later.
   * This is the likeliest edge if beyond it lies nothing but the same noise.
   */
  edge(sine: Phasor, inside: number, limit: number): number {
    const half = (sine.re ** 2 + sine.im ** 2) / 2;
    return this.bestReach(inside, limit, (point) => this.re[point] * sine.re + this.im[point] * sine.im - half);
  }

  /** As `edge`, where louder noise may lie beyond; `noise` is the scatter while the sine is there. */
  edgeInBursts(sine: Phasor, noise: number, inside: number, limit: number): number {
    const allowed = 1.5 * noise + (sine.re ** 2 + sine.im ** 2) / 3;
    return this.bestReach(inside, this.edge(sine, inside, limit), (point) =>
      Math.max(-allowed, allowed - this.squaredDistance(point, sine)),
    );
  }

  private bestReach(inside: number, limit: number, gainAt: (point: number) => number): number {
    const first = this.pointAt(inside);
    const last = this.pointAt(limit);
    const step = Math.sign(last - first);
    let reach = first;
    for (let boundary = first, sum = 0, best = 0; boundary !== last; boundary += step) {
      sum += gainAt(step > 0 ? boundary : boundary - 1);
      if (sum <= best) continue;
      best = sum;
      reach = boundary + step;
    }
    return (this.firstPoint + reach - 0.5) * this.stepSeconds;
  }

  private squaredDistance(point: number, { re, im }: Phasor): number {
    return (this.re[point] - re) ** 2 + (this.im[point] - im) ** 2;
  }

  private pointAt(seconds: number): number {
    return clamp(Math.round(seconds / this.stepSeconds) - this.firstPoint, 0, this.re.length);
  }

  private rotate(firstRadians: number, stepRadians: number): void {
    const stepCos = Math.cos(stepRadians);
    const stepSin = Math.sin(stepRadians);
    let cos = Math.cos(firstRadians);
    let sin = Math.sin(firstRadians);
    for (let point = 0; point < this.re.length; point++) {
      const re = this.re[point];
      this.re[point] = re * cos - this.im[point] * sin;
      this.im[point] = re * sin + this.im[point] * cos;
      const nextCos = cos * stepCos - sin * stepSin;
      sin = cos * stepSin + sin * stepCos;
      cos = nextCos;
    }
  }
}
