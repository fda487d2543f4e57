import { SILENT_POWER } from './levels.ts';
import { vertexOffset } from './numbers.ts';

/** A Hann window lets in the noise of one and a half bins. */
export const HANN_NOISE_BINS = 1.5;

/** Dropping the bins above twice the mean takes this share off exponentially distributed noise. */
const TRIMMED_SHARE = 0.69;

/** The noise in each bin of a stretch of spectrum, leaving out the lines that stand above it. */
export function noiseFloor(power: Float32Array, firstBin: number, endBin: number): number {
  let sum = 0;
  for (let bin = firstBin; bin < endBin; bin++) sum += power[bin];
  const ceiling = (2 * sum) / (endBin - firstBin);
  let keptSum = 0;
  let kept = 0;
  for (let bin = firstBin; bin < endBin; bin++) {
    // Free of branches, since on noise none could be predicted.
    const keep = +(power[bin] <= ceiling);
    keptSum += keep * power[bin];
    kept += keep;
  }
  return keptSum / kept / TRIMMED_SHARE + SILENT_POWER;
}

export function isPeak(power: Float32Array, bin: number): boolean {
  return power[bin] > power[bin - 1] && power[bin] >= power[bin + 1];
}

/** Where between the bins a peak lies. */
export function peakPosition(power: Float32Array, bin: number): number {
  const below = Math.log(power[bin - 1] / power[bin] + SILENT_POWER);
  const above = Math.log(power[bin + 1] / power[bin] + SILENT_POWER);
  return bin + vertexOffset(below, 0, above);
}

/** The mean square of the sine that makes a peak, wherever between the bins it lies. */
export function peakPower(power: Float32Array, bin: number): number {
  return (power[bin - 1] + power[bin] + power[bin + 1]) / HANN_NOISE_BINS;
}
