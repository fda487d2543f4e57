import type { Scene } from '@earshot/ui/timeline/scene.ts';
import { clockText, elapsedText } from '@earshot/ui/timeline/time-labels.ts';
import { WallTimes } from '@earshot/ui/timeline/wall-times.ts';
import { sourceEvents } from '../sources/events.ts';
import { recordingOf } from './recordings.ts';

const MOST_GAPS = 1000;

type Clock = Pick<Scene, 'wallTimes' | 'gaps'>;
const clocks = new Map<string, Clock>();

export function clockOf(sourceId: string): Clock {
  return clocks.get(sourceId) ?? { gaps: [] };
}

/** A moment of a source, to the second: its time of day where that is known, else its time from the start. */
export function momentText(sourceId: string, seconds: number): string {
  const originMs = clockOf(sourceId).wallTimes?.originAt(seconds);
  return originMs === undefined ? elapsedText(seconds, 0) : clockText(originMs / 1000 + seconds, 0);
}

/** Follows each source's time of day, so that the ruler agrees with the log, and notes where it heard nothing. */
export function watchClocks(): void {
  sourceEvents.on('started', ({ id, startedAtMs }) => {
    clocks.set(id, { gaps: [], wallTimes: startedAtMs === undefined ? undefined : new WallTimes(startedAtMs) });
  });
  sourceEvents.on('records', (sourceId, records) => {
    const { wallTimes } = clockOf(sourceId);
    for (const { start, time } of records) if (time) wallTimes?.anchor(start, Date.parse(time) - 1000 * start);
  });
  sourceEvents.on('gap', (sourceId, { seconds, fromMs, toMs }) => {
    const { wallTimes, gaps } = clockOf(sourceId);
    // It has just ended, and the source's clock may or may not have run on through it.
    wallTimes?.anchor(seconds, toMs - 1000 * (recordingOf(sourceId)?.seconds ?? 0));
    const gap = { seconds, lengthSeconds: (toMs - fromMs) / 1000 };
    clocks.set(sourceId, { wallTimes, gaps: [...gaps, gap].slice(-MOST_GAPS) });
  });
  sourceEvents.on('removed', (sourceId) => clocks.delete(sourceId));
}
