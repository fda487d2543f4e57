import { VOICE_RATE_HZ } from '@earshot/protocols/audio.ts';
import type { Span } from '@earshot/protocols/record.ts';
import { WAVEFORM_FROM_SECONDS } from '@earshot/ui/timeline/layout.ts';
import type { Clip } from '@earshot/ui/timeline/scene.ts';
import { Layer } from '@earshot/ui/timeline/spectrogram.ts';
import { lengthOf, widened } from '@earshot/ui/timeline/viewport.ts';
import { transfer } from 'comlink';
import { columnSecondsFor, LONGEST_DETAIL_SECONDS, MARGIN_SECONDS } from './analyse.ts';
import { askAudioWorker } from './audio-worker.ts';
import { announceUnreadable, audiblePart, readAudio } from './read-audio.ts';
import { recordingOf } from './recordings.ts';

/** Audio is read this much at a time, so that memory stays small and a new view need not wait. */
const PIECE_SECONDS = 20;
/** Of the view's length, on either side, so that a small move needs no more. */
const SPARE_SHARE = 0.5;
/** The older stand in while the newest is being filled. */
const MOST_LAYERS = 3;

interface Need {
  readonly span: Span;
  readonly columnSeconds: number;
}

/** Works out from the audio what the stored columns are too coarse to show. */
export class Detail {
  layers: readonly Layer[] = [];
  /** The samples under a close view. */
  clip: Clip | undefined;
  private clipSpan: Span | undefined;
  private view: Span | undefined;
  private pixelSeconds = 1;
  private state: 'idle' | 'working' | 'failed' = 'idle';

  constructor(
    private readonly sourceId: string,
    private readonly onChange: () => void,
  ) {}

  /** Says what is being looked at. Whatever is under way for an earlier view is dropped at its next step. */
  focus(view: Span | undefined, widthPx: number): void {
    this.view = view;
    if (view) this.pixelSeconds = lengthOf(view) / widthPx;
    if (this.state !== 'idle') return;
    this.state = 'working';
    this.work().then(
      () => (this.state = 'idle'),
      (error: unknown) => {
        this.state = 'failed';
        announceUnreadable(this.sourceId, error);
      },
    );
  }

  private async work(): Promise<void> {
    for (let need = this.need(); need; need = this.need()) {
      if (lengthOf(need.span) < WAVEFORM_FROM_SECONDS && !covers(this.clipSpan, need.span)) await this.fetchClip(need);
      else if (!this.isMet(need)) await this.fillLayer(need);
      else return;
    }
  }

  private need(): Need | undefined {
    const span = this.view && audiblePart(this.sourceId, this.view);
    if (!span || lengthOf(span) > LONGEST_DETAIL_SECONDS) return undefined;
    return { span, columnSeconds: columnSecondsFor(this.pixelSeconds) };
  }

  private isMet({ span, columnSeconds }: Need): boolean {
    const layers = [...(recordingOf(this.sourceId)?.spectrogram.layers ?? []), ...this.layers];
    // The columns at either end may be missing.
    const inner = { start: span.start + columnSeconds, end: span.end - columnSeconds };
    return layers.some((layer) => layer.columnSeconds < 1.5 * columnSeconds && covers(layer.span, inner));
  }

  private async fetchClip({ span }: Need): Promise<void> {
    const wanted = widened(span, SPARE_SHARE * WAVEFORM_FROM_SECONDS);
    this.clip = await readAudio(this.sourceId, wanted);
    this.clipSpan = { start: wanted.start, end: Math.max(span.end, endOf(this.clip)) };
    this.onChange();
  }

  private async fillLayer(need: Need): Promise<void> {
    const { sourceId } = this;
    const { columnSeconds } = need;
    const whole = audiblePart(sourceId, widened(need.span, SPARE_SHARE * Math.min(lengthOf(need.span), PIECE_SECONDS)));
    const layer = new Layer(columnSeconds);
    this.layers = [layer, ...this.layers].slice(0, MOST_LAYERS);
    for (let start = whole?.start ?? 0; whole && start < whole.end; start += PIECE_SECONDS) {
      const piece = { start, end: Math.min(start + PIECE_SECONDS, whole.end) };
      const clip = (await readAudio(sourceId, widened(piece, MARGIN_SECONDS))) ?? silenceAt(start);
      const sent = transfer(clip, [clip.samples.buffer]);
      layer.merge(await askAudioWorker((worker) => worker.analyse(sent, piece, columnSeconds)));
      this.onChange();
      const now = this.need();
      if (now?.columnSeconds !== columnSeconds || now.span.start > whole.end || now.span.end < whole.start) return;
    }
  }
}

function covers(outer: Span | undefined, inner: Span): boolean {
  return outer !== undefined && outer.start <= inner.start && outer.end >= inner.end;
}

function endOf(clip: Clip | undefined): number {
  return clip ? clip.start + clip.samples.length / clip.rateHz : 0;
}

function silenceAt(start: number): Clip {
  return { samples: new Float32Array(0), rateHz: VOICE_RATE_HZ, start };
}
