import { clamp } from '@earshot/dsp/numbers.ts';
import type { Span } from '@earshot/protocols/record.ts';
import { TOP_HZ } from './columns.ts';
import { lengthOf, timeAt } from './viewport.ts';

/** A row of the timeline, in CSS pixels. */
export interface Band {
  readonly top: number;
  readonly height: number;
}

const NARROW_PX = 600;
const RULER_PX = 20;
const LANE_PX = 19;
const OVERVIEW_PX = 20;
/** The waveform opens as the view narrows from the first of these lengths, and is fully open at the second. */
export const WAVEFORM_FROM_SECONDS = 0.8;
const WAVEFORM_OPEN_SECONDS = 0.1;

export function isWithin({ top, height }: Band, y: number): boolean {
  return y >= top && y < top + height;
}

/** Where everything lies in one frame. */
export class Layout {
  /** The time axis runs from here to `width`; the labels stand to its left. */
  readonly left: number;
  readonly ruler: Band = { top: 0, height: RULER_PX };
  readonly waterfall: Band;
  readonly waveform: Band;
  readonly lanes: readonly Band[];
  /** The waterfall, the waveform and the lanes together. */
  readonly plot: Band;
  readonly overview: Band;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly view: Span,
    laneCount: number,
  ) {
    this.left = width < NARROW_PX ? 62 : 76;
    this.overview = { top: height - OVERVIEW_PX, height: OVERVIEW_PX };
    this.plot = { top: RULER_PX, height: this.overview.top - RULER_PX };
    const lanePx = Math.min(LANE_PX, Math.floor((0.42 * this.plot.height) / Math.max(1, laneCount)));
    const signalPx = this.plot.height - laneCount * lanePx;
    const closeness = Math.log(WAVEFORM_FROM_SECONDS / lengthOf(view));
    const opening = closeness / Math.log(WAVEFORM_FROM_SECONDS / WAVEFORM_OPEN_SECONDS);
    const waveformPx = opening > 0 ? Math.round(signalPx * (0.2 + 0.3 * Math.min(opening, 1))) : 0;
    this.waterfall = { top: RULER_PX, height: signalPx - waveformPx };
    this.waveform = { top: RULER_PX + signalPx - waveformPx, height: waveformPx };
    this.lanes = Array.from({ length: laneCount }, (_, i) => ({
      top: RULER_PX + signalPx + i * lanePx,
      height: lanePx,
    }));
  }

  get axisWidth(): number {
    return this.width - this.left;
  }

  get pixelSeconds(): number {
    return lengthOf(this.view) / this.axisWidth;
  }

  xOf(seconds: number): number {
    return this.left + (seconds - this.view.start) / this.pixelSeconds;
  }

  /** The edges of a span, cut off a little outside the picture: zoomed in, they can be millions of pixels away. */
  edgesOf({ start, end }: Span): [from: number, to: number] {
    const near = (x: number): number => clamp(x, this.left - 10, this.width + 10);
    return [near(this.xOf(start)), near(this.xOf(end))];
  }

  shareAt(x: number): number {
    return clamp((x - this.left) / this.axisWidth, 0, 1);
  }

  timeAt(x: number): number {
    return timeAt(this.view, this.shareAt(x));
  }

  yOf(frequencyHz: number): number {
    return this.waterfall.top + this.waterfall.height * (1 - frequencyHz / TOP_HZ);
  }

  frequencyAt(y: number): number {
    return TOP_HZ * (1 - (y - this.waterfall.top) / this.waterfall.height);
  }
}
