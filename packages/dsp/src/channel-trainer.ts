import { ChannelModel } from './channel-model.ts';
import { Cholesky } from './cholesky.ts';
import { kernels } from './kernels/fastest.ts';
import { LANES } from './kernels/kernels.ts';
import { SILENT_POWER } from './levels.ts';
import { Scratch } from './scratch.ts';

const PAST = ChannelModel.PAST_CHIPS;
const LAGS = PAST + 1;
/** No channel is trusted to be cleaner than 50 dB; without a floor, a noiseless signal makes the fit singular. */
const RIDGE_SHARE = 1e-5;

const levelScratch = new Scratch();
const factorScratch = new Scratch();
const productScratch = new Scratch();
const echoMatrix = new Float64Array(PAST * PAST);
const echoTarget = new Float64Array(PAST);
const echoWeights = new Float64Array(PAST);

/** Fits a `ChannelModel` by least squares. It keeps only sums, so learning more never makes a fit cost more. */
export class ChannelTrainer {
  /** A constant, and the remembered bits from the oldest on. */
  private readonly width: number;
  /** Sums of chip[n - i] * chip[n - j], for j <= i. */
  private readonly chipProducts = new Float64Array(LAGS * LAGS);
  /** For each chip from PAST before a bit's start to its end: the sums of that chip times each level. */
  private readonly crossProducts: Float64Array;
  private readonly levelProducts: Float64Array;
  /** Working copies of the last two. */
  private readonly projected: Float64Array;
  private readonly levelFactor: Float64Array;

  constructor(
    readonly chipsPerBit: number,
    readonly memoryBits: number,
  ) {
    this.width = memoryBits + 1;
    this.crossProducts = new Float64Array((PAST + chipsPerBit) * this.width);
    this.levelProducts = new Float64Array(this.width * this.width);
    this.projected = this.crossProducts.slice();
    this.levelFactor = this.levelProducts.slice();
  }

  /** How many bits' worth has been learned and not forgotten. */
  get bitCount(): number {
    return this.levelProducts[0];
  }

  /** Learns from known bits. The arguments are as for `ChannelModel.misfit`. */
  learn(chips: Float32Array, levels: readonly number[]): void {
    const { chipsPerBit, memoryBits, width, levelProducts } = this;
    const bitCount = levels.length - memoryBits + 1;
    const known = levelScratch.take(levels.length);
    known.set(levels);
    const factors = factorScratch.take(width * bitCount).fill(1, 0, bitCount);
    for (let m = 0; m < memoryBits; m++) factors.set(known.subarray(m, m + bitCount), (m + 1) * bitCount);
    this.addProducts(factors, chips, chipsPerBit, this.crossProducts);
    this.addProducts(factors, known, 1, levelProducts.subarray(width));
    levelProducts[0] += bitCount;
    this.learnChipProducts(chips, PAST + bitCount * chipsPerBit);
  }

  /** Scales down what has been learned, if need be, to the weight of so many bits. */
  forgetTo(bitCount: number): void {
    if (bitCount >= this.bitCount) return;
    const share = bitCount / this.bitCount;
    for (const sums of [this.chipProducts, this.crossProducts, this.levelProducts]) {
      for (let i = 0; i < sums.length; i++) sums[i] *= share;
    }
  }

  copy(): ChannelTrainer {
    const copy = new ChannelTrainer(this.chipsPerBit, this.memoryBits);
    copy.chipProducts.set(this.chipProducts);
    copy.crossProducts.set(this.crossProducts);
    copy.levelProducts.set(this.levelProducts);
    return copy;
  }

  /** The `noiseVariance` of the model that `fit` would give, without the cost of making it. */
  noiseVariance(echoLength: number): number {
    return this.fitEcho(echoLength).noiseVariance;
  }

  /** The best model with so many echo weights. */
  fit(echoLength: number): ChannelModel {
    const { chipsPerBit, memoryBits, width, crossProducts } = this;
    const { levels, echo, noiseVariance } = this.fitEcho(echoLength);
    const pulse = this.projected.subarray(PAST * width);
    pulse.set(crossProducts.subarray(PAST * width));
    for (let j = 0; j < echoLength; j++) {
      for (let k = 0; k < pulse.length; k++) pulse[k] -= echo[j] * crossProducts[(PAST - 1 - j) * width + k];
    }
    for (let offset = 0; offset < pulse.length; offset += width) levels.solve(pulse.subarray(offset, offset + width));
    return new ChannelModel(chipsPerBit, memoryBits, echo, pulse, noiseVariance);
  }

  /** The pulse weights are eliminated first, which leaves a small system. What it returns lasts until the next fit. */
  private fitEcho(echoLength: number): { levels: Cholesky; echo: Float64Array; noiseVariance: number } {
    const { chipsPerBit, width, projected, levelFactor, bitCount } = this;
    levelFactor.set(this.levelProducts);
    const levels = new Cholesky(levelFactor, width, RIDGE_SHARE * bitCount);
    projected.set(this.crossProducts);
    for (let offset = (PAST - echoLength) * width; offset < projected.length; offset += width)
      levels.whiten(projected, offset);
    for (let i = 0; i < echoLength; i++) {
      echoWeights[i] = echoTarget[i] = this.unexplained(i + 1, 0);
      for (let j = 0; j <= i; j++) echoMatrix[i * echoLength + j] = this.unexplained(i + 1, j + 1);
    }
    const ridge = RIDGE_SHARE * this.chipProducts[0] + SILENT_POWER;
    const echo = echoWeights.subarray(0, echoLength);
    new Cholesky(echoMatrix, echoLength, ridge).solve(echo);
    let residual = this.unexplained(0, 0);
    for (let j = 0; j < echoLength; j++) residual -= echo[j] * echoTarget[j];
    const freedom = (bitCount - width) * chipsPerBit - echoLength;
    return { levels, echo, noiseVariance: Math.max(residual, ridge) / freedom };
  }

  /** A sum of chip products, less the part that the levels account for. */
  private unexplained(i: number, j: number): number {
    const { chipsPerBit, width, projected } = this;
    let sum = this.chipProducts[i * LAGS + j];
    const from = (PAST - i) * width;
    const lead = (i - j) * width;
    for (let k = from; k < from + chipsPerBit * width; k++) sum -= projected[k] * projected[k + lead];
    return sum;
  }

  /** Row q of `sums` gains, for each row of `factors`, the sum over the bits of that factor times value q of the bit. */
  private addProducts(factors: Float32Array, values: Float32Array, valuesPerBit: number, sums: Float64Array): void {
    const rows = this.width;
    const terms = factors.length / rows;
    const columns = sums.length / rows;
    const products = productScratch.take(sums.length);
    kernels.multiply({ rows, terms, columns, leftStride: terms, rightStride: valuesPerBit }, factors, values, products);
    for (let m = 0; m < rows; m++) for (let q = 0; q < columns; q++) sums[q * rows + m] += products[m * columns + q];
  }

  /** Along a diagonal, each sum differs from the one before only at its two ends. */
  private learnChipProducts(chips: Float32Array, end: number): void {
    // As a filter's taps, the chips are summed in four lanes, whose rounding stays far under the ridge.
    const taps = end - PAST - ((end - PAST) % LANES);
    const filter = { coefficients: chips.subarray(PAST, PAST + taps), taps, phases: 1, inputStep: 1, outputStep: 1 };
    const firstSums = productScratch.take(LAGS);
    kernels.polyphase(filter, chips, 0, firstSums);
    for (let lag = 0; lag < LAGS; lag++) {
      let sum = firstSums[PAST - lag];
      for (let n = PAST + taps; n < end; n++) sum += chips[n] * chips[n - lag];
      this.chipProducts[lag * LAGS] += sum;
      for (let j = 1; j + lag < LAGS; j++) {
        sum += chips[PAST - j] * chips[PAST - j - lag] - chips[end - j] * chips[end - j - lag];
        this.chipProducts[(j + lag) * LAGS + j] += sum;
      }
    }
  }
}
