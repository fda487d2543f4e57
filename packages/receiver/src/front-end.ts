import {
  type AudioBlock,
  BLOCK_SECONDS,
  LOW_BLOCK_SAMPLES,
  VOICE_BLOCK_SAMPLES,
  WIDE_BLOCK_SAMPLES,
} from '@earshot/protocols/audio.ts';
import type { DecodeOptions } from '@earshot/protocols/options.ts';
import { type Meter, RUN_OUT_SECONDS } from '@earshot/protocols/protocol.ts';
import { BandSplitter } from './band-splitter.ts';
import { selectProtocols } from './selection.ts';

/** What passes from the front end to the decoders. It is reused, and survives a structured clone. */
export interface MeasuredBlock {
  readonly audio: AudioBlock;
  /** One array for each selected protocol. */
  readonly readings: readonly Float32Array[];
  /** The input has ended, and this is the silence after it. */
  runOut: boolean;
}

export interface FrontEndOptions extends DecodeOptions {
  /** Samples a second. */
  readonly rateHz: number;
  /** The input is interleaved I and Q, and the wanted channel lies about `offsetHz` above its centre. */
  readonly iq?: { readonly offsetHz?: number };
}

/** Input is taken in pieces of at most this many samples, so that a huge chunk cannot swell the queues. */
const PIECE_SAMPLES = 8192;

/** The half of the receiver that runs on the audio thread: samples in, measured blocks out. */
export class FrontEnd {
  private readonly splitter: BandSplitter;
  private readonly meters: readonly Meter[];
  private readonly block: MeasuredBlock;
  private readonly rateHz: number;
  private inputSamples = 0;

  constructor(
    options: FrontEndOptions,
    private readonly onBlock: (block: MeasuredBlock) => void,
  ) {
    this.rateHz = Math.round(options.rateHz);
    this.splitter = new BandSplitter(this.rateHz);
    this.meters = selectProtocols(options).map((protocol) => protocol.createMeter(options));
    this.block = {
      audio: {
        index: 0,
        wide: new Float32Array(WIDE_BLOCK_SAMPLES),
        voice: new Float32Array(VOICE_BLOCK_SAMPLES),
        low: new Float32Array(LOW_BLOCK_SAMPLES),
      },
      readings: this.meters.map((meter) => new Float32Array(meter.size)),
      runOut: false,
    };
  }

  push(samples: Float32Array): void {
    this.inputSamples += samples.length;
    this.process(samples);
  }

  /** Ends the input, with enough silence for the decoders to finish. */
  finish(): void {
    this.process(new Float32Array(RUN_OUT_SECONDS * this.rateHz));
  }

  private process(samples: Float32Array): void {
    const { block, meters } = this;
    for (let start = 0; start < samples.length; start += PIECE_SAMPLES) {
      this.splitter.push(samples.subarray(start, start + PIECE_SAMPLES));
      while (this.splitter.take(block.audio)) {
        for (let i = 0; i < meters.length; i++) meters[i].measure(block.audio, block.readings[i]);
        block.runOut = block.audio.index * BLOCK_SECONDS * this.rateHz >= this.inputSamples;
        this.onBlock(block);
        block.audio.index++;
      }
    }
  }
}
