import { silence } from '@earshot/dsp/synthesis.ts';
import { type AudioBlock, WIDE_RATE_HZ } from '@earshot/protocols/audio.ts';
import { BandSplitter } from '../band-splitter.ts';
import { ChannelSelector, NEIGHBOURHOOD_RATE_HZ } from './channel-selector.ts';
import { ComplexQueue, ComplexResampler } from './complex-stream.ts';
import { Discriminator } from './discriminator.ts';
import { HOP_SAMPLES, Tuner, TUNER_DELAY_SECONDS } from './tuner.ts';

/** Like a scanner's narrow IF filter: passes 5 kHz of deviation, and stops short of the next 12.5 kHz channel. */
const CHANNEL_EDGES = { passHz: 6500, stopHz: 9000 };
const WIDE_HOP_SAMPLES = (HOP_SAMPLES * WIDE_RATE_HZ) / NEIGHBOURHOOD_RATE_HZ;

/** A radio receiver: turns interleaved I and Q into the blocks that a `BandSplitter` gives, and their baseband. */
export class IqSplitter {
  private readonly selector: ChannelSelector;
  private readonly tuner: Tuner;
  private readonly channelFilter = new ComplexResampler({
    fromHz: NEIGHBOURHOOD_RATE_HZ,
    toHz: WIDE_RATE_HZ,
    ...CHANNEL_EDGES,
  });
  private readonly baseband = new ComplexQueue();
  private readonly discriminator = new Discriminator();
  private readonly audio = new Float32Array(WIDE_HOP_SAMPLES);
  private readonly bands = new BandSplitter(WIDE_RATE_HZ);

  constructor(rateHz: number, offsetHz: number) {
    this.selector = new ChannelSelector(rateHz, offsetHz);
    this.tuner = new Tuner(this.selector.passHz);
  }

  push(interleaved: Float32Array): void {
    this.selector.push(interleaved, this.tuner.input);
    this.demodulate();
  }

  /** Ends the input. Most of the silence goes in after the selector, which at 2.4 MS/s saves nearly all the work. */
  pushSilence(seconds: number): void {
    this.selector.flush(this.tuner.input);
    this.tuner.input.appendInterleaved(silence(seconds + TUNER_DELAY_SECONDS, 2 * NEIGHBOURHOOD_RATE_HZ));
    this.demodulate();
  }

  /** Fills the block, if one is ready. */
  take(block: AudioBlock): boolean {
    if (!this.bands.take(block)) return false;
    const [i, q] = this.baseband.shift(block.wide.length);
    block.baseband?.i.set(i);
    block.baseband?.q.set(q);
    return true;
  }

  private demodulate(): void {
    const { tuner, baseband, discriminator } = this;
    for (let hop = tuner.take(); hop; hop = tuner.take()) {
      const before = baseband.length;
      this.channelFilter.push(hop.i, hop.q, baseband);
      const audio = this.audio.subarray(0, baseband.length - before);
      discriminator.noteTuning(hop.tunedHz, WIDE_HOP_SAMPLES);
      discriminator.demodulate(baseband.i.samples.subarray(before), baseband.q.samples.subarray(before), audio);
      this.bands.push(audio);
    }
  }
}
