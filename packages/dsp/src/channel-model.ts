import { kernels } from './kernels/fastest.ts';
import { Scratch } from './scratch.ts';

const whitenedScratch = new Scratch();
const termsScratch = new Scratch();

/**
 * What a radio, a loudspeaker and a room do to two-level data, sampled in several chips a bit:
 *
 *     chip[n] = sum over j of echo[j] * chip[n - 1 - j]          the filters' ringing, and the noise's colour
 *             + sum over m of pulse[phase][m] * level[bit - m]   the last few bits, for each chip's place in a bit
 *             + offset[phase] + white noise
 *
 * Taking the first sum away leaves a short response in white noise, which is what a sequence detector needs.
 * A *branch* is one pattern of the remembered bits: the newest is its lowest, and a set bit is the level -1.
 */
export class ChannelModel {
  /** Every array of chips starts with this many from before its first bit. */
  static readonly PAST_CHIPS = 20;
  private readonly branches: number;
  /** The filter that takes the echo away, oldest chip first. */
  private readonly taps: Float32Array;
  private readonly offsets: Float32Array;
  /** A column for each branch: what its bits add to each phase's chip, then the energy of that, then 1. */
  private readonly responses: Float32Array;

  /** `pulse` holds, for each phase, the offset and then a weight for each remembered bit, oldest first. */
  constructor(
    readonly chipsPerBit: number,
    readonly memoryBits: number,
    echo: Float64Array,
    pulse: Float64Array,
    /** Of what the fit left unexplained, per chip. */
    readonly noiseVariance: number,
  ) {
    const branches = (this.branches = 1 << memoryBits);
    const all = new Float32Array(echo.length + 1 + chipsPerBit + (chipsPerBit + 2) * branches);
    this.taps = all.subarray(0, echo.length + 1).fill(1);
    this.offsets = all.subarray(this.taps.length, this.taps.length + chipsPerBit);
    const responses = (this.responses = all.subarray(this.taps.length + chipsPerBit).fill(1, -branches));
    for (let j = 0; j < echo.length; j++) this.taps[echo.length - 1 - j] = -echo[j];
    for (let phase = 0, at = 0; phase < chipsPerBit; phase++, at += memoryBits + 1) {
      this.offsets[phase] = pulse[at];
      for (let branch = 0; branch < branches; branch++) {
        let response = 0;
        for (let m = 0; m < memoryBits; m++) response += pulse[at + memoryBits - m] * (1 - 2 * ((branch >> m) & 1));
        responses[phase * branches + branch] = response;
        responses[chipsPerBit * branches + branch] += response * response;
      }
    }
  }

  /** The energy that the model leaves unexplained. `levels` are ±1, and start `memoryBits - 1` before the chips. */
  misfit(chips: Float32Array, levels: readonly number[]): number {
    const { chipsPerBit, memoryBits, branches, offsets, responses } = this;
    const whitened = this.whiten(chips, levels.length - memoryBits + 1);
    let energy = 0;
    for (let bit = 0, branch = 0, n = 0; bit < levels.length; bit++) {
      branch = ((branch << 1) | +(levels[bit] < 0)) & (branches - 1);
      if (bit < memoryBits - 1) continue;
      for (let phase = 0; phase < chipsPerBit; phase++) {
        const error = whitened[n++] - offsets[phase] - responses[phase * branches + branch];
        energy += error * error;
      }
    }
    return energy;
  }

  /** Writes, bit after bit, the unexplained energy under each branch. Multiplied out, that is one matrix product. */
  branchCosts(chips: Float32Array, bitCount: number, costs: Float32Array): void {
    const { chipsPerBit, branches, offsets } = this;
    const whitened = this.whiten(chips, bitCount);
    const terms = chipsPerBit + 2;
    const weights = termsScratch.take(bitCount * terms);
    for (let n = 0, at = 0; n < whitened.length;) {
      let energy = 0;
      for (let phase = 0; phase < chipsPerBit; phase++) {
        const chip = whitened[n++] - offsets[phase];
        weights[at++] = -2 * chip;
        energy += chip * chip;
      }
      weights[at++] = 1;
      weights[at++] = energy;
    }
    const shape = { rows: bitCount, terms, columns: branches, leftStride: terms, rightStride: branches };
    kernels.multiply(shape, weights, this.responses, costs);
  }

  private whiten(chips: Float32Array, bitCount: number): Float32Array {
    const { taps } = this;
    const whitened = whitenedScratch.take(bitCount * this.chipsPerBit);
    const shape = { rows: 1, terms: taps.length, columns: whitened.length, leftStride: 0, rightStride: 1 };
    kernels.multiply(shape, taps, chips.subarray(ChannelModel.PAST_CHIPS + 1 - taps.length), whitened);
    return whitened;
  }
}
