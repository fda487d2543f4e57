import type { Span } from '@earshot/protocols/record.ts';
import type { Lanes } from '@earshot/ui/timeline/lanes.ts';
import { WAVEFORM_FROM_SECONDS } from '@earshot/ui/timeline/layout.ts';
import type { Intents, Scene } from '@earshot/ui/timeline/scene.ts';
import { lengthOf, placed } from '@earshot/ui/timeline/viewport.ts';
import { useLog } from '../log/store.ts';
import type { Source } from '../sources/source.ts';
import { findSource, useSources } from '../sources/store.ts';
import { clockOf } from './clocks.ts';
import { Detail } from './detail.ts';
import { intentsFor } from './intents.ts';
import { LiveEdge } from './live-edge.ts';
import { usePlayback } from './player.ts';
import { recordingOf, watchRecordings } from './recordings.ts';
import { SourceLanes } from './source-lanes.ts';
import { heardSecondsOf, isFollowing, lookOf, showSpan, totalSecondsOf, useLooks, viewOf } from './view-store.ts';

/** In a view shorter than this, turning the page for the playhead would only flicker. */
const SHORTEST_PAGE_SECONDS = 0.9;

/** Gathers, from the stores, what one source's timeline shows in each frame. */
export class Controller {
  readonly intents: Intents;
  private readonly sourceLanes: SourceLanes;
  private readonly detail: Detail;
  private readonly edge = new LiveEdge();
  private readonly lessMotion = matchMedia('(prefers-reduced-motion: reduce)');
  private onChange: (() => void) | undefined;
  private lastPlayhead: number | undefined;

  constructor(private source: Source) {
    this.sourceLanes = new SourceLanes(source.id);
    this.detail = new Detail(source.id, () => this.onChange?.());
    this.intents = intentsFor(source.id, () => this.lanes);
  }

  readonly watchScene = (onChange: () => void): (() => void) => {
    this.onChange = onChange;
    const stops = [
      ...[useSources, useLog, useLooks, usePlayback].map((store) => store.subscribe(onChange)),
      watchRecordings((sourceId) => sourceId === this.source.id && onChange()),
    ];
    return () => {
      for (const stop of stops) stop();
      this.detail.focus(undefined, innerWidth);
    };
  };

  readonly sceneAt = (nowMs: number): Scene => {
    const source = (this.source = findSource(this.source.id) ?? this.source);
    const recording = recordingOf(source.id);
    const { lanes, detail } = this;
    const { playback } = usePlayback.getState();
    const playhead = playback?.sourceId === source.id ? playback.seconds : undefined;
    this.keepInView(playhead);

    const following = isFollowing(source);
    const scrolling = following && !this.lessMotion.matches;
    const heardSeconds = scrolling ? this.edge.at(nowMs, heardSecondsOf(source)) : heardSecondsOf(source);
    const view = following && !scrolling ? this.pagedView() : viewOf(source, heardSeconds);
    detail.focus(following ? undefined : view, innerWidth);
    return {
      view,
      following,
      moving: scrolling || playhead !== undefined,
      totalSeconds: Math.max(totalSecondsOf(source, heardSeconds), view.end),
      heardSeconds,
      ...clockOf(source.id),
      layers: [...(recording?.spectrogram.layers ?? []), ...detail.layers],
      exposure: recording?.exposure ?? { brightest: 255, tallest: 255 },
      clip: following && lengthOf(view) < WAVEFORM_FROM_SECONDS ? recording?.audio?.read(view) : detail.clip,
      lanes: lanes.shown,
      selected: lanes.find(useLog.getState().selectedId),
      stretch: lookOf(source.id).stretch,
      playhead,
    };
  };

  private get lanes(): Lanes {
    return this.sourceLanes.of(useLog.getState().entries);
  }

  /** For those who ask for less motion: the picture stands still while it fills, then moves on by half its width. */
  private pagedView(): Span {
    const step = Math.max(lengthOf(viewOf(this.source)) / 2, SHORTEST_PAGE_SECONDS);
    return viewOf(this.source, step * Math.ceil(heardSecondsOf(this.source) / step));
  }

  /** Turns the page when the playhead starts out of sight or runs off the edge, but not when the user looks away. */
  private keepInView(playhead: number | undefined): void {
    const { source, lastPlayhead } = this;
    this.lastPlayhead = playhead;
    const view = viewOf(source);
    const inView = (seconds: number): boolean => seconds >= view.start && seconds <= view.end;
    if (playhead === undefined || inView(playhead) || lengthOf(view) < SHORTEST_PAGE_SECONDS) return;
    if (lastPlayhead !== undefined && !inView(lastPlayhead)) return;
    showSpan(source.id, placed(playhead, 0.05, lengthOf(view), totalSecondsOf(source)));
  }
}
