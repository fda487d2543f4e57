import type { Span } from '@earshot/protocols/record.ts';

/** As far as the decoders let the two clocks drift before they set them right. */
const MOST_DRIFT_MS = 250;
/** A sound card needs some tens of corrections a day. */
const MOST_PARTS = 1000;

/** A part of a source in which its second 0 counts as `originMs` on the wall clock. */
export interface WallPart extends Span {
  readonly originMs: number;
}

/** The time of day along a source. A live one's clock drifts, and stands still while the machine sleeps. */
export class WallTimes {
  /** In order. Each holds until the next. */
  private anchors: { readonly start: number; readonly originMs: number }[];

  constructor(startedAtMs: number) {
    this.anchors = [{ start: 0, originMs: startedAtMs }];
  }

  originAt(seconds: number): number {
    return (this.anchors.findLast(({ start }) => start <= seconds) ?? this.anchors[0]).originMs;
  }

  /** Learns the origin that holds from a moment on. */
  anchor(start: number, originMs: number): void {
    if (Math.abs(originMs - this.originAt(start)) <= MOST_DRIFT_MS) return;
    this.anchors = [...this.anchors, { start, originMs }].sort((a, b) => a.start - b.start).slice(-MOST_PARTS);
  }

  partsOf(span: Span): WallPart[] {
    return this.anchors
      .map(({ start, originMs }, i) => ({
        start: i === 0 ? span.start : Math.max(start, span.start),
        end: Math.min(this.anchors.at(i + 1)?.start ?? Infinity, span.end),
        originMs,
      }))
      .filter(({ start, end }) => end > start);
  }
}
