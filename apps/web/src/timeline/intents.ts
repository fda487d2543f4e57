import type { BaseRecord, Span } from '@earshot/protocols/record.ts';
import type { Lanes } from '@earshot/ui/timeline/lanes.ts';
import type { Intents } from '@earshot/ui/timeline/scene.ts';
import {
  framing,
  lengthOf,
  panned,
  placed,
  revealing,
  timeAt,
  widened,
  zoomed,
} from '@earshot/ui/timeline/viewport.ts';
import { useLog } from '../log/store.ts';
import { announce } from '../notices/store.ts';
import type { Source } from '../sources/source.ts';
import { findSource, showSource } from '../sources/store.ts';
import { play, stopPlaying, usePlayback } from './player.ts';
import { audiblePart, NO_LONGER_HELD } from './read-audio.ts';
import {
  changeLook,
  heardSecondsOf,
  isFollowing,
  isRealTime,
  liveViewSeconds,
  lookOf,
  showSpan,
  totalSecondsOf,
  viewOf,
} from './view-store.ts';

/** Playing starts this long before a record, so that the ear catches its first tone. */
export const LEAD_IN_SECONDS = 0.2;

/** Brings a record's source onto the timeline, and the record into view. */
export function reveal(sourceId: string, record: BaseRecord): void {
  const source = findSource(sourceId);
  if (!source) return;
  showSource(sourceId);
  showSpan(sourceId, revealing(viewOf(source), record, totalSecondsOf(source)));
  changeLook(sourceId, { stretch: undefined });
}

/** What each of the user's intents does to one source's timeline. */
export function intentsFor(sourceId: string, lanes: () => Lanes): Intents {
  const act =
    <Values extends unknown[]>(action: (source: Source, ...values: Values) => void) =>
    (...values: Values): void => {
      const source = findSource(sourceId);
      if (source) action(source, ...values);
    };
  const hold = (source: Source): void => showSpan(sourceId, viewOf(source));
  const selected = () => lanes().find(useLog.getState().selectedId);

  return {
    zoom: act((source, factor: number, share?: number) => {
      const before = viewOf(source);
      const about = share ?? shareOf(before, lookOf(sourceId).stretch ?? selected());
      const view = zoomed(before, factor, about, totalSecondsOf(source));
      if (isFollowing(source)) changeLook(sourceId, { seconds: lengthOf(view) });
      else showSpan(sourceId, view);
    }),
    pan: act((source, widths) => {
      if (widths < 0 || !isFollowing(source))
        showSpan(sourceId, panned(viewOf(source), widths, totalSecondsOf(source)));
    }),
    centre: act((source, seconds) => {
      showSpan(sourceId, placed(seconds, 0.5, lengthOf(viewOf(source)), totalSecondsOf(source)));
    }),
    frame: act((source, span) => showSpan(sourceId, framing(span, totalSecondsOf(source)))),
    fit: () => changeLook(sourceId, { start: undefined, seconds: Infinity }),
    follow: act((source, on) => {
      if (!on) hold(source);
      else if (!isRealTime(source)) changeLook(sourceId, { start: undefined });
      else {
        stopPlaying();
        // A view that was zoomed in on a record would scroll too fast to read.
        const seconds = Math.max(lookOf(sourceId).seconds ?? 0, liveViewSeconds());
        changeLook(sourceId, { start: undefined, seconds, stretch: undefined });
      }
    }),
    mark: act((source, stretch) => {
      if (stretch && isFollowing(source) && lengthOf(stretch) > 0) hold(source);
      changeLook(sourceId, { stretch });
    }),
    select: act((source, item) => {
      const view = viewOf(source);
      useLog.getState().select(item?.id);
      // Selecting reveals a record, but one that was clicked should stay under the pointer.
      if (item) changeLook(sourceId, { start: view.start, seconds: lengthOf(view), stretch: undefined });
    }),
    step: act((source, direction) => {
      const item = lanes().neighbour(direction, selected(), viewOf(source));
      if (item) useLog.getState().select(item.id);
    }),
    togglePlay: act((source) => {
      if (usePlayback.getState().playback) {
        stopPlaying();
        return;
      }
      const { span, latestStart, channel } = toPlay(viewOf(source), lookOf(sourceId).stretch, selected()?.record);
      const part = audiblePart(sourceId, span);
      if (!part || part.start > latestStart) {
        announce(span.start < heardSecondsOf(source) ? NO_LONGER_HELD : 'There is no sound from there on.');
        return;
      }
      if (isFollowing(source)) hold(source);
      // A live source is played as far as it had come: through a microphone, playing on would be an endless echo.
      play(sourceId, part, channel);
    }),
  };
}

/** Where the middle of a span lies in the view; the view's own middle if it does not. */
function shareOf(view: Span, span: Span = view): number {
  const share = (timeAt(span, 0.5) - view.start) / lengthOf(view);
  return share >= 0 && share <= 1 ? share : 0.5;
}

interface Wanted {
  readonly span: Span;
  /** If the audio before this is gone, what is left is not what was asked for. */
  readonly latestStart: number;
  readonly channel?: BaseRecord['channel'];
}

/** The marked stretch; else on from the place clicked or the selected record, if in view; else from the left edge. */
function toPlay(view: Span, stretch: Span | undefined, record: BaseRecord | undefined): Wanted {
  const inView = ({ start, end }: Span): boolean => end >= view.start && start <= view.end;
  if (stretch && lengthOf(stretch) > 0) return { span: stretch, latestStart: stretch.end };
  if (stretch && inView(stretch)) return { span: { start: stretch.start, end: Infinity }, latestStart: view.end };
  if (!record || !inView(record)) return { span: { start: view.start, end: Infinity }, latestStart: view.end };
  const { start } = widened(record, LEAD_IN_SECONDS);
  return { span: { start, end: Infinity }, latestStart: record.end, channel: record.channel };
}
