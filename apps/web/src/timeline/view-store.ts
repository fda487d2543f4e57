import { clamp } from '@earshot/dsp/numbers.ts';
import type { Span } from '@earshot/protocols/record.ts';
import { lengthOf, placed } from '@earshot/ui/timeline/viewport.ts';
import { create } from 'zustand';
import type { Source } from '../sources/source.ts';
import { recordingOf } from './recordings.ts';

/** At this speed a 70 ms tone is as wide as its letter. */
const LIVE_PX_PER_SECOND = 130;

/** How the user has left one source's timeline. */
export interface Look {
  /** The length of the view; infinite for everything. */
  readonly seconds?: number;
  /** Absent while the view keeps to the end. */
  readonly start?: number;
  /** A marked stretch, or with no length, the place to play from. */
  readonly stretch?: Span;
}

/** By source id. */
export const useLooks = create<Readonly<Partial<Record<string, Look>>>>(() => ({}));

export function lookOf(sourceId: string): Look {
  return useLooks.getState()[sourceId] ?? {};
}

export function changeLook(sourceId: string, change: Look): void {
  useLooks.setState({ [sourceId]: { ...lookOf(sourceId), ...change } });
}

/** Holds the view still on this span. */
export function showSpan(sourceId: string, view: Span): void {
  changeLook(sourceId, { start: view.start, seconds: lengthOf(view) });
}

export function isRealTime({ kind, state }: Source): boolean {
  return kind !== 'file' && state === 'running';
}

export function isFollowing(source: Source): boolean {
  return isRealTime(source) && lookOf(source.id).start === undefined;
}

export function liveViewSeconds(): number {
  return clamp(innerWidth / LIVE_PX_PER_SECOND, 5, 15);
}

export function heardSecondsOf(source: Source): number {
  return recordingOf(source.id)?.seconds ?? 0;
}

/** The length of the time axis. A source that has only just started is given room to grow into. */
export function totalSecondsOf(source: Source, heardSeconds = heardSecondsOf(source)): number {
  if (isRealTime(source)) return Math.max(heardSeconds, liveViewSeconds());
  const stated = source.kind === 'file' && source.state === 'running' ? source.durationSeconds : undefined;
  return Math.max(heardSeconds, stated ?? 0) || 1;
}

export function viewOf(source: Source, heardSeconds = heardSecondsOf(source)): Span {
  const { start, seconds = source.kind === 'file' ? Infinity : liveViewSeconds() } = lookOf(source.id);
  if (start !== undefined) return { start, end: start + seconds };
  return placed(heardSeconds, 1, seconds, totalSecondsOf(source, heardSeconds));
}
