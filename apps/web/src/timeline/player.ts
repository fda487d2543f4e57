import { dbToAmplitude } from '@earshot/dsp/levels.ts';
import { clamp } from '@earshot/dsp/numbers.ts';
import { Resampler } from '@earshot/dsp/resampler.ts';
import { SampleQueue } from '@earshot/dsp/sample-queue.ts';
import { WIDE_RATE_HZ } from '@earshot/protocols/audio.ts';
import type { BaseRecord, Span } from '@earshot/protocols/record.ts';
import { byteToDb } from '@earshot/ui/timeline/columns.ts';
import { create } from 'zustand';
import { announceUnreadable, readAudio } from './read-audio.ts';
import { recordingOf } from './recordings.ts';

/** Audio is read this much at a time, one piece ahead of the ear. */
const PIECE_SECONDS = 4;
const START_DELAY_SECONDS = 0.05;
/** A quiet recording is raised until its peaks reach this level, but by no more than the second. */
const COMFORTABLE_DB = -12;
const MOST_GAIN_DB = 50;

/** One playing of a span, on an audio context of its own: the one that is listening is never touched. */
class Playback {
  private readonly context = new AudioContext({ sampleRate: WIDE_RATE_HZ });
  private readonly gain = new GainNode(this.context);
  private resampler: Resampler | undefined;
  /** The context's time at which the span's start sounds, or would have. */
  private origin: number | undefined;
  private queuedSeconds = 0;
  private stopped = false;

  constructor(
    readonly sourceId: string,
    readonly span: Span,
    private readonly channel: BaseRecord['channel'],
  ) {
    const peakDb = byteToDb(recordingOf(sourceId)?.exposure.tallest ?? 255);
    this.gain.gain.value = dbToAmplitude(clamp(COMFORTABLE_DB - peakDb, 0, MOST_GAIN_DB));
    this.gain.connect(this.context.destination);
  }

  /** Where in the source the sound now being heard lies. */
  get seconds(): number {
    const { context, origin = Infinity } = this;
    const { contextTime = 0, performanceTime = 0 } = context.getOutputTimestamp();
    // `currentTime` moves in steps, and runs ahead of the loudspeaker.
    const heard = Math.min(context.currentTime, contextTime + (performance.now() - performanceTime) / 1000);
    return this.span.start + clamp(heard - origin, 0, this.queuedSeconds);
  }

  /** Resolves when the span has been played, or there is no more of it. */
  async run(): Promise<void> {
    const { sourceId, span, channel } = this;
    let sounding: Promise<unknown> | undefined;
    for (let start = span.start; start < span.end;) {
      const clip = await readAudio(sourceId, { start, end: Math.min(start + PIECE_SECONDS, span.end) }, channel);
      if (!clip || this.stopped) break;
      start = clip.start + clip.samples.length / clip.rateHz;
      const queued = this.queue(clip.samples, clip.rateHz);
      await sounding;
      sounding = queued;
    }
    await sounding;
  }

  stop(): void {
    this.stopped = true;
    void this.context.close();
  }

  /** Lays the samples end to end with those before. Resolves when they have sounded. */
  private queue(samples: Float32Array, rateHz: number): Promise<unknown> | undefined {
    const { context } = this;
    const output = new SampleQueue();
    this.resampler ??= new Resampler({ fromHz: rateHz, toHz: WIDE_RATE_HZ });
    this.resampler.push(samples, output);
    if (output.length === 0) return undefined;
    const buffer = new AudioBuffer({ length: output.length, sampleRate: WIDE_RATE_HZ });
    buffer.getChannelData(0).set(output.samples);
    const node = new AudioBufferSourceNode(context, { buffer });
    node.connect(this.gain);
    // A piece that comes late puts off all that follows; none is skipped.
    const soonest = context.currentTime + START_DELAY_SECONDS - this.queuedSeconds;
    this.origin = Math.max(this.origin ?? -Infinity, soonest);
    node.start(Math.round((this.origin + this.queuedSeconds) * WIDE_RATE_HZ) / WIDE_RATE_HZ);
    this.queuedSeconds += buffer.duration;
    return new Promise((resolve) => node.addEventListener('ended', resolve));
  }
}

export const usePlayback = create<{ readonly playback?: Playback }>(() => ({}));

/** The span must start in the audible part, and may have no end. Stops whatever was playing. */
export function play(sourceId: string, span: Span, channel?: BaseRecord['channel']): void {
  stopPlaying();
  const playback = new Playback(sourceId, span, channel);
  usePlayback.setState({ playback });
  void playback
    .run()
    .catch((error: unknown) => announceUnreadable(sourceId, error))
    .finally(() => usePlayback.getState().playback === playback && stopPlaying());
}

/** With a source's id, only if it is the one being played. */
export function stopPlaying(sourceId?: string): void {
  const { playback } = usePlayback.getState();
  if (!playback || (sourceId !== undefined && sourceId !== playback.sourceId)) return;
  playback.stop();
  usePlayback.setState({ playback: undefined });
}
