/** The baseline follows over this many bits: quick enough for a mistuned carrier, slow beside any run of equal bits. */
const BASELINE_BITS = 48;

/** The matched filter for two-level FSK from a discriminator, sampled three times a bit on a free-running clock. */
export class FskDemodulator {
  static readonly PHASES = 3;
  /** Output k is the bit that ends after `(k + 1) * step` samples. */
  readonly step: number;
  /** Where the current third of a bit ends, from the start of the next input. */
  private edge: number;
  private sum = 0;
  private lastThird = 0;
  private thirdBeforeLast = 0;
  private baseline = 0;

  constructor(baud: number, rateHz: number) {
    this.step = rateHz / baud / FskDemodulator.PHASES;
    this.edge = this.step;
  }

  /** Writes soft bits with the baseline taken out, and returns how many. */
  demodulate(samples: Float32Array, out: Float32Array): number {
    const { step } = this;
    const scale = 1 / (FskDemodulator.PHASES * step);
    const follow = 1 / (FskDemodulator.PHASES * BASELINE_BITS);
    let { edge, sum, lastThird, thirdBeforeLast, baseline } = this;
    let count = 0;
    let n = 0;
    for (; edge < samples.length; edge += step) {
      const whole = edge | 0;
      while (n < whole) sum += samples[n++];
      const part = (edge - whole) * samples[n];
      const third = sum + part;
      const soft = (third + lastThird + thirdBeforeLast) * scale - baseline;
      baseline += follow * soft;
      out[count++] = soft;
      thirdBeforeLast = lastThird;
      lastThird = third;
      sum = -part;
    }
    while (n < samples.length) sum += samples[n++];
    this.edge = edge - samples.length;
    this.sum = sum;
    this.lastThird = lastThird;
    this.thirdBeforeLast = thirdBeforeLast;
    // In digital silence the baseline would decay into denormal numbers, which are slow.
    this.baseline = Math.fround(baseline);
    return count;
  }
}
