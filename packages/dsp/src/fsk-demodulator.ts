import { LANES } from './kernels/kernels.ts';
import { clamp } from './numbers.ts';
import { Polyphase } from './polyphase.ts';
import { SampleQueue } from './sample-queue.ts';

/** The baseline follows over this many bits: quick enough for a mistuned carrier, slow beside any run of equal bits. */
const BASELINE_BITS = 48;

/**
 * The matched filter for two-level FSK from a discriminator, sampled three times a bit on a free-running clock.
 * Output k is the mean over the bit that starts k thirds of a bit into the stream.
 */
export class FskDemodulator {
  static readonly PHASES = 3;
  private readonly filter: Polyphase;
  private readonly means = new SampleQueue();
  private baseline = 0;

  constructor(baud: number, rateHz: number) {
    const period = rateHz / baud;
    const taps = LANES * Math.ceil((period + 1) / LANES);
    const shareInBit = (distance: number): number => clamp(Math.min(distance + 1, period - distance), 0, 1);
    this.filter = new Polyphase(rateHz, FskDemodulator.PHASES * baud, taps, 0, shareInBit);
  }

  /** Writes soft bits, with the baseline taken out, from `out[offset]` on. Returns how many: whole bits' worth. */
  demodulate(samples: Float32Array, out: Float32Array, offset: number): number {
    this.filter.push(samples, this.means);
    const means = this.means.samples;
    const count = means.length - (means.length % FskDemodulator.PHASES);
    let { baseline } = this;
    for (let i = 0; i < count; i += 3) {
      const first = means[i];
      out[offset + i] = first - baseline;
      out[offset + i + 1] = means[i + 1] - baseline;
      out[offset + i + 2] = means[i + 2] - baseline;
      // One timing's bits cover every sample once.
      baseline = (1 - 1 / BASELINE_BITS) * baseline + first * (1 / BASELINE_BITS);
    }
    // In digital silence the baseline would decay into denormal numbers, which are slow.
    this.baseline = Math.fround(baseline);
    this.means.drop(count);
    return count;
  }
}
