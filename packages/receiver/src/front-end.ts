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
import { IqSplitter } from './iq/iq-splitter.ts';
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
  private readonly splitter: BandSplitter | IqSplitter;
  private readonly meters: readonly Meter[];
  private readonly block: MeasuredBlock;
  /** For IQ, I and Q each count as one. */
  private readonly samplesPerSecond: number;
  private inputSamples = 0;

  constructor(
    options: FrontEndOptions,
    private readonly onBlock: (block: MeasuredBlock) => void,
  ) {
    const { iq } = options;
    const rateHz = Math.round(options.rateHz);
    this.samplesPerSecond = iq ? 2 * rateHz : rateHz;
    this.splitter = iq ? new IqSplitter(rateHz, iq.offsetHz ?? 0) : new BandSplitter(rateHz);
    this.meters = selectProtocols(options).map((protocol) => protocol.createMeter(options));
    this.block = {
      audio: {
        index: 0,
        wide: new Float32Array(WIDE_BLOCK_SAMPLES),
        voice: new Float32Array(VOICE_BLOCK_SAMPLES),
        low: new Float32Array(LOW_BLOCK_SAMPLES),
        ...(iq && { baseband: { i: new Float32Array(WIDE_BLOCK_SAMPLES), q: new Float32Array(WIDE_BLOCK_SAMPLES) } }),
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
    if (this.splitter instanceof IqSplitter) {
      this.splitter.pushSilence(RUN_OUT_SECONDS);
      this.measureBlocks();
    } else {
      this.process(new Float32Array(RUN_OUT_SECONDS * this.samplesPerSecond));
    }
  }

  private process(samples: Float32Array): void {
    for (let start = 0; start < samples.length; start += PIECE_SAMPLES) {
      this.splitter.push(samples.subarray(start, start + PIECE_SAMPLES));
      this.measureBlocks();
    }
  }

  private measureBlocks(): void {
    const { block, meters } = this;
    while (this.splitter.take(block.audio)) {
      blankNonFinite(block.audio);
      for (let i = 0; i < meters.length; i++) meters[i].measure(block.audio, block.readings[i]);
      block.runOut = block.audio.index * BLOCK_SECONDS * this.samplesPerSecond >= this.inputSamples;
      this.onBlock(block);
      block.audio.index++;
    }
  }
}

/**
 * A NaN would poison every recursive filter for good. The splitter has none, and carries it into the low band, which
 * is the cheapest to check.
 */
function blankNonFinite({ wide, voice, low, baseband }: AudioBlock): void {
  let sum = 0;
  for (let n = 0; n < low.length; n++) sum += low[n];
  if (Number.isFinite(sum)) return;
  for (const band of [wide, voice, low, ...(baseband ? [baseband.i, baseband.q] : [])]) {
    for (let n = 0; n < band.length; n++) if (!Number.isFinite(band[n])) band[n] = 0;
  }
}
