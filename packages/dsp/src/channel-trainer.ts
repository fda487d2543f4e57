import { ChannelModel } from './channel-model.ts';
import { Cholesky } from './cholesky.ts';
import { SILENT_POWER } from './levels.ts';

const PAST = ChannelModel.PAST_CHIPS;
const LAGS = PAST + 1;
/** No channel is trusted to be cleaner than 50 dB; without a floor, a noiseless signal makes the fit singular. */
const RIDGE_SHARE = 1e-5;

/** Fits a `ChannelModel` by least squares. It keeps only sums, so learning more never makes a fit cost more. */
export class ChannelTrainer {
  /** The remembered bits and a constant. */
  private readonly width: number;
  /** Sums of chip[n - i] * chip[n - j], for j <= i. */
  private readonly chipProducts = new Float64Array(LAGS * LAGS);
  /** For each chip from PAST before a bit's start to its end: the sums of that chip times each level. */
  private readonly crossProducts: Float64Array;
  private readonly levelProducts: Float64Array;
  private column = new Float32Array(0);

  constructor(
    readonly chipsPerBit: number,
    readonly memoryBits: number,
  ) {
    this.width = memoryBits + 1;
    this.crossProducts = new Float64Array((PAST + chipsPerBit) * this.width);
    this.levelProducts = new Float64Array(this.width * this.width);
  }

  /** How many bits' worth has been learned and not forgotten. */
  get bitCount(): number {
    return this.levelProducts[0];
  }

  /** Learns from known bits. The arguments are as for `ChannelModel.misfit`. */
  learn(chips: Float32Array, levels: ArrayLike<number>): void {
    const { chipsPerBit, memoryBits, width, crossProducts, levelProducts } = this;
    const bitCount = levels.length - memoryBits + 1;
    if (this.column.length < bitCount) this.column = new Float32Array(bitCount);
    const { column } = this;
    for (let m = 0; m < width; m++) {
      for (let bit = 0; bit < bitCount; bit++) column[bit] = m < memoryBits ? levels[bit + memoryBits - 1 - m] : 1;
      for (let q = 0; q < PAST + chipsPerBit; q++) {
        let sum = 0;
        for (let bit = 0; bit < bitCount; bit++) sum += column[bit] * chips[bit * chipsPerBit + q];
        crossProducts[q * width + m] += sum;
      }
      for (let other = 0; other < Math.min(m + 1, memoryBits); other++) {
        for (let bit = 0; bit < bitCount; bit++)
          levelProducts[m * width + other] += column[bit] * levels[bit + memoryBits - 1 - other];
      }
    }
    levelProducts[width * width - 1] += bitCount;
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

  /** The best model with so many echo weights. The pulse weights are eliminated first, which leaves a small system. */
  fit(echoLength: number): ChannelModel {
    const { chipsPerBit, memoryBits, width, crossProducts, bitCount } = this;
    const levels = new Cholesky(this.levelProducts, width, RIDGE_SHARE * bitCount);
    const projected = crossProducts.slice();
    for (let offset = 0; offset < projected.length; offset += width) levels.whiten(projected, offset);
    const unexplained = (i: number, j: number): number => {
      let sum = this.chipProducts[i * LAGS + j];
      const from = (PAST - i) * width;
      const lead = (i - j) * width;
      for (let k = from; k < from + chipsPerBit * width; k++) sum -= projected[k] * projected[k + lead];
      return sum;
    };

    const matrix = new Float64Array(echoLength * echoLength);
    const target = new Float64Array(echoLength);
    for (let i = 0; i < echoLength; i++) {
      target[i] = unexplained(i + 1, 0);
      for (let j = 0; j <= i; j++) matrix[i * echoLength + j] = unexplained(i + 1, j + 1);
    }
    const ridge = RIDGE_SHARE * this.chipProducts[0] + SILENT_POWER;
    const echo = target.slice();
    new Cholesky(matrix, echoLength, ridge).solve(echo);

    const pulse = crossProducts.slice(PAST * width);
    for (let j = 0; j < echoLength; j++) {
      for (let k = 0; k < pulse.length; k++) pulse[k] -= echo[j] * crossProducts[(PAST - 1 - j) * width + k];
    }
    for (let offset = 0; offset < pulse.length; offset += width) levels.solve(pulse.subarray(offset, offset + width));

    const residual = echo.reduce((sum, weight, j) => sum - weight * target[j], unexplained(0, 0));
    const freedom = bitCount * chipsPerBit - echoLength - pulse.length;
    return new ChannelModel(chipsPerBit, memoryBits, echo, pulse, Math.max(residual, ridge) / freedom);
  }

  /** Along a diagonal, each sum differs from the one before only at its two ends. */
  private learnChipProducts(chips: Float32Array, end: number): void {
    for (let lag = 0; lag < LAGS; lag++) {
      let sum = 0;
      for (let n = PAST; n < end; n++) sum += chips[n] * chips[n - lag];
      this.chipProducts[lag * LAGS] += sum;
      for (let j = 1; j + lag < LAGS; j++) {
        sum += chips[PAST - j] * chips[PAST - j - lag] - chips[end - j] * chips[end - j - lag];
        this.chipProducts[(j + lag) * LAGS + j] += sum;
      }
    }
  }
}
