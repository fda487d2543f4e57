import { Resampler } from '@earshot/dsp/resampler.ts';
import { SampleQueue } from '@earshot/dsp/sample-queue.ts';
import { VoiceDetector } from '@earshot/pager/voice-detector.ts';
import { VOICE_RATE_HZ, WIDE_RATE_HZ } from '@earshot/protocols/audio.ts';
import type { Span } from '@earshot/protocols/record.ts';
import { readAudio } from '../timeline/read-audio.ts';

/** Follows a live source's audio history, and finds the speech in it. */
export class SpeechListener {
  private readonly resampler = new Resampler({ fromHz: WIDE_RATE_HZ, toHz: VOICE_RATE_HZ });
  private readonly audio = new SampleQueue();
  private readonly detector: VoiceDetector;

  constructor(
    private readonly sourceId: string,
    private heardUntil: number,
  ) {
    this.detector = new VoiceDetector(heardUntil);
  }

  /** The syllables since the last call, which must have settled. */
  async listenUntil(seconds: number): Promise<Span[]> {
    const clip = await readAudio(this.sourceId, { start: this.heardUntil, end: seconds });
    if (!clip) return [];
    this.heardUntil += clip.samples.length / WIDE_RATE_HZ;
    this.audio.drop(this.audio.length);
    this.resampler.push(clip.samples, this.audio);
    return this.detector.push(this.audio.samples);
  }
}
