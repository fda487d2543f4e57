// What lies where in an IQ recording, so that the user can choose a channel.
import { ComplexSpectrum } from '@earshot/dsp/complex-spectrum.ts';
import { powerToDb } from '@earshot/dsp/levels.ts';
import { clamp, median } from '@earshot/dsp/numbers.ts';
import type { Span } from '@earshot/protocols/record.ts';
import { ComplexQueue } from './complex-stream.ts';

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
const CHANNEL_REACH_HZ = 6250;
/** Over a whole channel; averaged noise stays under a tenth of this. */
const LEAST_EXCESS = 1;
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

/** Takes the strongest channel's worth of spectrum, blanks it, and goes on. */
function findSignals(relative: Float64Array, binHz: number): number[] {
  const excess = relative.map((value) => Math.max(0, value - 1));
  const reach = Math.round(CHANNEL_REACH_HZ / binHz);
  const channelAt = (bin: number): Float64Array => excess.subarray(Math.max(0, bin - reach), bin + reach + 1);
  const signalBins: number[] = [];
  for (let tries = 0; tries < MOST_SIGNALS; tries++) {
    const sums = excess.map((_, bin) => channelAt(bin).reduce((sum, value) => sum + value));
    const strongest = sums.reduce((best, sum, bin) => (sum > sums[best] ? bin : best), 0);
    if (!(sums[strongest] > LEAST_EXCESS * 2 * reach)) break;
    const first = Math.max(0, strongest - reach);
    const centre = channelAt(strongest).reduce((sum, value, i) => sum + value * (first + i), 0) / sums[strongest];
    channelAt(strongest).fill(0);
    channelAt(Math.round(centre)).fill(0);
    // What is left beside a strong signal is its skirt.
    if (signalBins.every((bin) => Math.abs(bin - centre) > 1.6 * reach)) signalBins.push(centre);
  }
  return signalBins
    .sort((a, b) => a - b)
    .map((bin) => 100 * Math.round(((bin - relative.length / 2) * binHz) / 100) + 0);
}
