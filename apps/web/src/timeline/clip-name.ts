import { localClock, localDate } from '@earshot/logbook/wording.ts';

/** A name for a saved stretch. Where the wall clock is known it is in the name, as Earshot reads it back. */
export function clipName(sourceName: string, startSeconds: number, originMs?: number): string {
  if (originMs === undefined) return `${sourceName.replace(/\.\w+$/, '')} at ${startSeconds.toFixed(1)} s.wav`;
  const date = new Date(1000 * Math.round(originMs / 1000 + startSeconds));
  return `earshot_${localDate(date)}_${localClock(date).replaceAll(':', '-')}.wav`;
}
