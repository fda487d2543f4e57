import { butterworth, IirFilter } from '@earshot/dsp/iir.ts';
import { type AudioBlock, LOW_BLOCK_SAMPLES, LOW_RATE_HZ } from '../audio.ts';
import type { Meter } from '../protocol.ts';

/** Takes out a mistuned discriminator's offset, which can be ten times the tone, within a tenth of a second. */
export const HIGH_PASS_HZ = 8;

/** The band under the voice, without its offset. All else needs half a second of it, and is left to the decoder. */
export class LowBandMeter implements Meter {
  readonly size = LOW_BLOCK_SAMPLES;
  private readonly highPass = new IirFilter(butterworth('high-pass', 1, HIGH_PASS_HZ, LOW_RATE_HZ));

  measure({ low }: AudioBlock, readings: Float32Array): void {
    readings.set(low);
    this.highPass.apply(readings);
  }
}
