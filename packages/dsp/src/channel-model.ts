/**
 * What a radio, a loudspeaker and a room do to two-level data, sampled in several chips a bit:
 *
 *     chip[n] = sum over j of echo[j] * chip[n - 1 - j]          the filters' ringing, and the noise's colour
 *             + sum over m of pulse[phase][m] * level[bit - m]   the last few bits, for each chip's place in a bit
 *             + offset[phase] + white noise
 *
 * Taking the first sum away leaves a short response in white noise, which is what a sequence detector needs.
 */
export class ChannelModel {
  /** Every array of chips starts with this many from before its first bit. */
  static readonly PAST_CHIPS = 20;
  private branchEnergies: Float64Array | undefined = undefined;

  constructor(
    readonly chipsPerBit: number,
    readonly memoryBits: number,
    private readonly echo: Float64Array,
    /** For each phase: a weight for each remembered bit, newest first, then the offset. */
    private readonly pulse: Float64Array,
    /** Of what the fit left unexplained, per chip. */
    readonly noiseVariance: number,
  ) {}

  /** The energy that the model leaves unexplained. `levels` are ±1, and start `memoryBits - 1` before the chips. */
  misfit(chips: Float32Array, levels: ArrayLike<number>): number {
    const { chipsPerBit, memoryBits, pulse } = this;
    let energy = 0;
    for (let bit = 0; bit + memoryBits <= levels.length; bit++) {
      for (let phase = 0; phase < chipsPerBit; phase++) {
        let error = this.whitened(chips, bit, phase);
        for (let m = 0; m < memoryBits; m++)
          error -= pulse[phase * (memoryBits + 1) + m] * levels[bit + memoryBits - 1 - m];
        energy += error * error;
      }
    }
    return energy;
  }

  /**
   * Writes, bit after bit, the unexplained energy under each pattern of remembered bits.
   * In a pattern the newest bit is the lowest, and a set bit is the level -1.
   */
  branchCosts(chips: Float32Array, bitCount: number, costs: Float32Array): void {
    const { chipsPerBit, memoryBits, pulse } = this;
    const branches = 1 << memoryBits;
    const energies = (this.branchEnergies ??= this.measureBranchEnergies());
    const matches = new Float64Array(memoryBits);
    for (let bit = 0, row = 0; bit < bitCount; bit++, row += branches) {
      let base = 0;
      matches.fill(0);
      for (let phase = 0; phase < chipsPerBit; phase++) {
        const chip = this.whitened(chips, bit, phase);
        base += chip * chip;
        for (let m = 0; m < memoryBits; m++) matches[m] += chip * pulse[phase * (memoryBits + 1) + m];
      }
      for (let m = 0; m < memoryBits; m++) base -= 2 * matches[m];
      // Each further bit doubles the table: flipping it costs four times its match.
      costs[row] = base;
      for (let m = 0; m < memoryBits; m++) {
        const flip = 4 * matches[m];
        for (let half = 1 << m, branch = 0; branch < half; branch++)
          costs[row + half + branch] = costs[row + branch] + flip;
      }
      for (let branch = 0; branch < branches; branch++) costs[row + branch] += energies[branch];
    }
  }

  private measureBranchEnergies(): Float64Array {
    const { chipsPerBit, memoryBits, pulse } = this;
    const energies = new Float64Array(1 << memoryBits);
    for (let branch = 0; branch < energies.length; branch++) {
      for (let phase = 0; phase < chipsPerBit; phase++) {
        let expected = 0;
        for (let m = 0; m < memoryBits; m++)
          expected += pulse[phase * (memoryBits + 1) + m] * (1 - 2 * ((branch >> m) & 1));
        energies[branch] += expected * expected;
      }
    }
    return energies;
  }

  private whitened(chips: Float32Array, bit: number, phase: number): number {
    const { echo, memoryBits } = this;
    const n = ChannelModel.PAST_CHIPS + bit * this.chipsPerBit + phase;
    let chip = chips[n] - this.pulse[phase * (memoryBits + 1) + memoryBits];
    for (let j = 0; j < echo.length; j++) chip -= echo[j] * chips[n - 1 - j];
    return chip;
  }
}
