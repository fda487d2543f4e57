import { concatenate } from '@earshot/dsp/synthesis.ts';
import { variance } from '@earshot/dsp/variance.ts';
import { WIDE_RATE_HZ } from '@earshot/protocols/audio.ts';
import type { Span } from '@earshot/protocols/record.ts';
import { FrontEnd } from '../front-end.ts';
import { chosenAudio } from './channels.ts';
import type { RecordingInput } from './input.ts';
import { openRecording, type Recording } from './open-recording.ts';
import { RecordingError, type RecordingInfo, type RecordingOptions } from './recording.ts';

/** 256 MB: twenty minutes of mono at 48 kHz. */
const MOST_SAMPLES = 2 ** 26;
/** Lets the IQ demodulator find the carrier before the stretch begins, and its filters empty after it. */
const IQ_MARGIN_SECONDS = 0.5;
/** Between like sides, noise must not choose anew for each stretch: in opposite phase, that would flip the signal. */
const CLEARLY_LOUDER = 2;

/** Reads any stretch of a recording again, on the time base of its records. Keep it: it remembers where to seek. */
export class RecordingAudio {
  private constructor(
    private readonly recording: Recording,
    private readonly options: RecordingOptions,
  ) {}

  /** `options` must be those that it was decoded with. A pipe cannot be read again. */
  static async open(input: RecordingInput, options: RecordingOptions = {}): Promise<RecordingAudio> {
    const recording = await openRecording(input, options);
    await recording.close();
    return new RecordingAudio(recording, options);
  }

  get info(): RecordingInfo {
    return this.recording.info;
  }

  /** One channel, by default the louder; IQ is demodulated. It stops short where the recording does. */
  async read(span: Span, channel = this.options.channel): Promise<{ samples: Float32Array; rateHz: number }> {
    const { rateHz, channels, iq } = this.info;
    if (iq) return { samples: await this.demodulate(span), rateHz: WIDE_RATE_HZ };
    const frames = await this.readFrames(span);
    if (channel || channels === 1) return { samples: chosenAudio(frames, channels, channel ?? 'left'), rateHz };
    const [left, right] = [chosenAudio(frames, channels, 'left'), chosenAudio(frames, channels, 'right')];
    return { samples: variance(right) > CLEARLY_LOUDER * variance(left) ? right : left, rateHz };
  }

  /** Every channel, interleaved, as the recording holds them. */
  async readFrames(span: Span): Promise<Float32Array> {
    this.checkLength(span, this.info.rateHz * this.info.channels);
    const pieces: Float32Array[] = [];
    for await (const piece of this.pieces(span)) pieces.push(piece.slice());
    return concatenate(pieces);
  }

  private async demodulate(span: Span): Promise<Float32Array> {
    this.checkLength(span, WIDE_RATE_HZ);
    const { rateHz, durationSeconds = Infinity } = this.info;
    const start = Math.max(0, span.start - IQ_MARGIN_SECONDS);
    const blocks: Float32Array[] = [];
    const options = { rateHz, iq: { offsetHz: this.options.offsetHz }, protocols: [] };
    const frontEnd = new FrontEnd(options, ({ audio }) => blocks.push(audio.wide.slice()));
    for await (const piece of this.pieces({ start, end: span.end + IQ_MARGIN_SECONDS })) frontEnd.push(piece);
    if (span.end + IQ_MARGIN_SECONDS > durationSeconds) frontEnd.finish();
    const indexAt = (seconds: number): number => Math.max(0, Math.round((seconds - start) * WIDE_RATE_HZ));
    return concatenate(blocks).slice(indexAt(span.start), indexAt(Math.min(span.end, durationSeconds)));
  }

  private async *pieces({ start, end }: Span): AsyncGenerator<Float32Array> {
    const { rateHz, channels } = this.info;
    const [from, to] = [Math.max(0, Math.round(start * rateHz)), Math.round(end * rateHz)];
    if (!(to > from)) return;
    for await (const { first, samples } of this.recording.read(from)) {
      if (first >= to) return;
      yield samples.subarray(Math.max(0, from - first) * channels, (to - first) * channels);
    }
  }

  private checkLength({ start, end }: Span, samplesPerSecond: number): void {
    const mostSeconds = Math.floor(MOST_SAMPLES / samplesPerSecond);
    if (Math.min(end, this.info.durationSeconds ?? end) - start <= mostSeconds) return;
    throw new RecordingError(
      `At most ${mostSeconds} s of this recording can be read at once. Choose a shorter stretch.`,
    );
  }
}
