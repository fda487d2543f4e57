import { Resampler } from '@earshot/dsp/resampler.ts';
import { SampleQueue } from '@earshot/dsp/sample-queue.ts';
import { type AudioBlock, LOW_RATE_HZ, VOICE_RATE_HZ, WIDE_RATE_HZ } from '@earshot/protocols/audio.ts';

const WIDE_PASS_HZ = 7000;
const VOICE_PASS_HZ = 3500;
const LOW_PASS_HZ = 300;

/** Turns audio at any rate into blocks at the three rates that the protocols read. */
export class BandSplitter {
  private readonly toWide: Resampler;
  private readonly toVoice = new Resampler({ fromHz: WIDE_RATE_HZ, toHz: VOICE_RATE_HZ, passHz: VOICE_PASS_HZ });
  private readonly toLow = new Resampler({ fromHz: VOICE_RATE_HZ, toHz: LOW_RATE_HZ, passHz: LOW_PASS_HZ });
  private readonly wide = new SampleQueue();
  private readonly voice = new SampleQueue();
  private readonly low = new SampleQueue();

  constructor(rateHz: number) {
    const passHz = Math.min(WIDE_PASS_HZ, (VOICE_PASS_HZ / VOICE_RATE_HZ) * rateHz);
    this.toWide = new Resampler({ fromHz: rateHz, toHz: WIDE_RATE_HZ, passHz });
  }

  push(samples: Float32Array): void {
    const { wide, voice } = this;
    const wideBefore = wide.length;
    const voiceBefore = voice.length;
    this.toWide.push(samples, wide);
    this.toVoice.push(wide.samples.subarray(wideBefore), voice);
    this.toLow.push(voice.samples.subarray(voiceBefore), this.low);
  }

  /** Fills the block, if one is ready. The lowest rate has the longest filter, so it is the last to be. */
  take(block: AudioBlock): boolean {
    if (this.low.length < block.low.length) return false;
    this.wide.take(block.wide);
    this.voice.take(block.voice);
    this.low.take(block.low);
    return true;
  }
}
