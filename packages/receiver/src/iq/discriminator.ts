import { SampleQueue } from '@earshot/dsp/sample-queue.ts';
import { WIDE_RATE_HZ } from '@earshot/protocols/audio.ts';

/** The deviation for a sample of 1; even noise then stays clear of full scale. */
const FULL_SCALE_HZ = 24_000;
/** Slow against the longest run of equal bits that any protocol sends. */
const SETTLING_SAMPLES = 2 * WIDE_RATE_HZ;

/** Demodulates FM. A retuning is added back and then let fade, since a step in the audio would pass for a signal. */
export class Discriminator {
  /** How far each sample to come was moved. */
  private readonly tunings = new SampleQueue();
  private settledHz: number | undefined;
  private lastI = 0;
  private lastQ = 0;

  noteTuning(tunedHz: number, samples: number): void {
    this.settledHz ??= tunedHz;
    this.tunings.extend(samples).fill(tunedHz);
  }

  demodulate(i: Float32Array, q: Float32Array, audio: Float32Array): void {
    const tunings = this.tunings.samples;
    let { lastI, lastQ, settledHz = 0 } = this;
    for (let n = 0; n < audio.length; n++) {
      // Adding 0 turns -0 into 0, which would otherwise read as half a turn in digital silence.
      const radians = Math.atan2(q[n] * lastI - i[n] * lastQ, i[n] * lastI + q[n] * lastQ + 0);
      settledHz += (tunings[n] - settledHz) / SETTLING_SAMPLES;
      audio[n] = ((radians * WIDE_RATE_HZ) / (2 * Math.PI) + tunings[n] - settledHz) / FULL_SCALE_HZ;
      lastI = i[n];
      lastQ = q[n];
    }
    this.tunings.drop(audio.length);
    this.lastI = lastI;
    this.lastQ = lastQ;
    this.settledHz = settledHz;
  }
}
