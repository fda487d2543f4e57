// What lies where in an IQ recording, so that the user can choose a channel.
import { ComplexSpectrum } from '@earshot/dsp/complex-spectrum.ts';
import { powerToDb } from '@earshot/dsp/levels.ts';
import { clamp, median, roundTo } from '@earshot/dsp/numbers.ts';
import type { Span } from '@earshot/protocols/record.ts';
import { ComplexQueue } from './complex-stream.ts';
import { CHANNEL_REACH_HZ, signalCentreHz } from './signal-centre.ts';

export interface BandSurvey {
  readonly rateHz: number;
  /** From half the rate below the centre to half above, in decibels over the noise. */
  readonly levelsDb: Float32Array;
  /** The offset of each signal from the centre, lowest first. */
  readonly signalsHz: readonly number[];
}

const WIDEST_BIN_HZ = 600;
const LEAST_BINS = 512;
/** The recording is sampled in this many places, so that a channel that is seldom on the air shows too. */
const PLACES = 48;
const SPECTRA_PER_PLACE = 4;
const SPOT_REACH_HZ = 2000;
const SKIRT_HZ = 10_000;
const AROUND_REACH_HZ = 20_000;
/** Of a spot over the noise; averaged noise stays far under this. */
const LEAST_LEVEL = 2.5;
const MOST_SIGNALS = 64;

/** `readFrames` gives a stretch of the recording as interleaved I and Q. */
export async function surveyBand(
  readFrames: (span: Span) => Promise<Float32Array>,
  rateHz: number,
  durationSeconds: number,
): Promise<BandSurvey> {
  const spectrum = new ComplexSpectrum(Math.max(LEAST_BINS, 2 ** Math.ceil(Math.log2(rateHz / WIDEST_BIN_HZ))));
  const seconds = (SPECTRA_PER_PLACE * spectrum.size + 1) / rateHz;
  const power = new Float64Array(spectrum.size);
  for (let start = 0; start < durationSeconds; start += Math.max(seconds, durationSeconds / PLACES)) {
    const queue = new ComplexQueue();
    queue.appendInterleaved(await readFrames({ start, end: start + seconds }));
    spectrum.accumulate(...queue.shift(), power);
  }
  const noise = lowerQuartile(power) || 1;
  const relative = power.map((value) => value / noise);
  const levelsDb = Float32Array.from(relative, (value) => clamp(powerToDb(value), -100, 200));
  return { rateHz, levelsDb, signalsHz: findSignals(relative, rateHz / spectrum.size) };
}

/** Of the middle half of the band, since the edges are the recorder's filter. */
function lowerQuartile(power: Float64Array): number {
  const middle = power.slice(power.length / 4, (3 * power.length) / 4).sort();
  return median(middle.subarray(0, middle.length / 2));
}

/** Takes the strongest spot, finds the middle of its signal, blanks that channel, and goes on. */
function findSignals(relative: Float64Array, binHz: number): number[] {
  const [spot, channel, around] = [SPOT_REACH_HZ, CHANNEL_REACH_HZ, AROUND_REACH_HZ].map((hz) =>
    Math.round(hz / binHz),
  );
  const stretch = (middle: number, reach: number): Float64Array =>
    new Float64Array(2 * reach).map((_, i) => relative[middle - reach + i] ?? 1);
  const levels = relative.map((_, bin) => stretch(bin, spot).reduce((sum, value) => sum + value) / (2 * spot));
  const signalsHz: number[] = [];
  for (let tries = 0; tries < MOST_SIGNALS; tries++) {
    const strongest = levels.reduce((best, level, bin) => (level > levels[best] ? bin : best), 0);
    if (!(levels[strongest] > LEAST_LEVEL)) break;
    const fromStrongestHz = signalCentreHz(stretch(strongest, around), binHz, AROUND_REACH_HZ) ?? 0;
    const middle = Math.round(strongest + fromStrongestHz / binHz);
    levels.fill(0, Math.max(0, middle - channel), middle + channel + 1);
    const hz = (strongest - relative.length / 2) * binHz + fromStrongestHz;
    // What is left beside a strong signal is its skirt.
    if (signalsHz.every((other) => Math.abs(other - hz) > SKIRT_HZ)) signalsHz.push(100 * roundTo(hz / 100, 0));
  }
  return signalsHz.sort((a, b) => a - b);
}
