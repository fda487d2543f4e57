import { median, vertexOffset } from '@earshot/dsp/numbers.ts';
import { PowerSpectrum } from '@earshot/dsp/power-spectrum.ts';
import { WIDE_RATE_HZ } from '@earshot/protocols/audio.ts';

/** 85 ms of the wide band. */
export const GLIMPSE_SAMPLES = 2048;
export const BIN_HZ = WIDE_RATE_HZ / GLIMPSE_SAMPLES;

const BAUD_RANGE = [220, 10_000];
/** Over the bins around it. Noise gets a bin this high about once in a hundred glimpses. */
const LINE_PROMINENCE = 16;
const NEIGHBOUR_BINS = 12;
/** Random data spreads its power over these shares of its symbol rate. Tones, hum and voiced speech stand in lines. */
const DATA_BAND = [0.1, 0.45];
const LEAST_BAND_SHARE = 0.25;
/** The median bin over the mean: 0.69 for an even spread. */
const LEAST_EVENNESS = 0.15;

/** Measures the symbol rate of baseband data: its edges fall on a grid, so the squared slope has a line there. */
export class SymbolRateMeter {
  private readonly spectrum = new PowerSpectrum(GLIMPSE_SAMPLES);
  private readonly edges = new Float32Array(GLIMPSE_SAMPLES);
  private readonly edgePower = new Float32Array(this.spectrum.bins);

  /** `power` is the spectrum of `glimpse`. Undefined if that is not data. */
  measure(glimpse: Float32Array, power: Float32Array): number | undefined {
    const { edges, edgePower } = this;
    for (let i = 2; i < edges.length; i++) edges[i] = (glimpse[i] - glimpse[i - 2]) ** 2;
    this.spectrum.measure(edges, edgePower);
    const [lowest, highest] = BAUD_RANGE.map((baud) => Math.round(baud / BIN_HZ));
    let strongest = lowest;
    for (let k = lowest; k <= highest; k++) if (edgePower[k] > edgePower[strongest]) strongest = k;
    if (!this.isLine(strongest)) return undefined;
    const [before, peak, after] = [-1, 0, 1].map((step) => Math.log(edgePower[strongest + step] + Number.MIN_VALUE));
    const line = strongest + vertexOffset(before, peak, after);
    // Sharp edges give the harmonics as much power as the line itself.
    const isFundamental = (bin: number): boolean =>
      bin >= lowest && edgePower[bin] > edgePower[strongest] / 4 && this.isLine(bin);
    const bin = line / ([4, 3, 2].find((harmonic) => isFundamental(Math.round(line / harmonic))) ?? 1);
    return spreadsLikeData(power, bin) ? bin * BIN_HZ : undefined;
  }

  private isLine(bin: number): boolean {
    const around = this.edgePower.subarray(bin - NEIGHBOUR_BINS, bin + NEIGHBOUR_BINS + 1);
    return this.edgePower[bin] > LINE_PROMINENCE * median(around);
  }
}

function spreadsLikeData(power: Float32Array, rateBin: number): boolean {
  const [from, to] = DATA_BAND.map((share) => Math.round(share * rateBin));
  const inBand = sumOfBins(power, from, to);
  const isMuchOfIt = inBand > LEAST_BAND_SHARE * sumOfBins(power, 2, power.length);
  return isMuchOfIt && median(power.subarray(from, to)) * (to - from) > LEAST_EVENNESS * inBand;
}

export function sumOfBins(power: Float32Array, from: number, to: number): number {
  let sum = 0;
  for (let k = from; k < to; k++) sum += power[k];
  return sum;
}
