import { clockText } from '@earshot/ui/timeline/time-labels.ts';

/** A name for a saved stretch. Where the wall clock is known it is in the name, as Earshot reads it back. */
export function clipName(sourceName: string, startSeconds: number, startedAtMs?: number): string {
  if (startedAtMs === undefined) return `${sourceName.replace(/\.\w+$/, '')} at ${startSeconds.toFixed(1)} s.wav`;
  const epochSeconds = Math.round(startedAtMs / 1000 + startSeconds);
  const date = new Date(1000 * epochSeconds);
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()].map((part) => String(part).padStart(2, '0'));
  return `earshot_${day.join('-')}_${clockText(epochSeconds, 0).replaceAll(':', '-')}.wav`;
}
