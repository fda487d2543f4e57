import { clamp } from '@earshot/dsp/numbers.ts';
import type { Span } from '@earshot/protocols/record.ts';

/** Twelve bits of POCSAG at 2400 bit/s. */
export const SHORTEST_VIEW_SECONDS = 0.005;
/** A revealed record gets this share of the width, unless it already has the lesser share and is all in sight. */
const REVEALED_SHARE = 0.35;
const LEGIBLE_SHARE = 0.04;
const SHORTEST_REVEAL_SECONDS = 1;

export function lengthOf({ start, end }: Span): number {
  return end - start;
}

export function between(a: number, b: number): Span {
  return { start: Math.min(a, b), end: Math.max(a, b) };
}

export function widened({ start, end }: Span, seconds: number): Span {
  return { start: Math.max(0, start - seconds), end: end + seconds };
}

export function timeAt(view: Span, share: number): number {
  return view.start + share * lengthOf(view);
}

/** The view of this length that puts `time` at `share` of the width, or as near as the source's ends allow. */
export function placed(time: number, share: number, seconds: number, totalSeconds: number): Span {
  const length = Math.max(Math.min(seconds, totalSeconds), SHORTEST_VIEW_SECONDS);
  const start = clamp(time - share * length, 0, Math.max(0, totalSeconds - length));
  return { start, end: start + length };
}

/** What lies at `share` of the width stays there. A factor above 1 shows more time. */
export function zoomed(view: Span, factor: number, share: number, totalSeconds: number): Span {
  return placed(timeAt(view, share), share, factor * lengthOf(view), totalSeconds);
}

export function panned(view: Span, widths: number, totalSeconds: number): Span {
  return placed(timeAt(view, widths), 0, lengthOf(view), totalSeconds);
}

export function framing(span: Span, totalSeconds: number): Span {
  const seconds = Math.max(lengthOf(span) / REVEALED_SHARE, SHORTEST_REVEAL_SECONDS);
  return placed(timeAt(span, 0.5), 0.5, seconds, totalSeconds);
}

/** A view in which the span can be read, changed no more than it must be. */
export function revealing(view: Span, span: Span, totalSeconds: number): Span {
  const share = lengthOf(span) / lengthOf(view);
  if (share < LEGIBLE_SHARE || share > 0.9) return framing(span, totalSeconds);
  if (span.start >= view.start && span.end <= view.end) return view;
  return placed(timeAt(span, 0.5), 0.5, lengthOf(view), totalSeconds);
}
