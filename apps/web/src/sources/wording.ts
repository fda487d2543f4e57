import { elapsedText } from '@earshot/ui/timeline/time-labels.ts';
import type { Source } from './source.ts';

/** How far a source has come, in a few words. */
export function stateText({ kind, state, progress, recordCount = 0, needsRate }: Source): string {
  const records = recordCount === 1 ? '1 record' : `${recordCount.toLocaleString()} records`;
  switch (state) {
    case 'queued':
      return 'Waiting';
    case 'running':
      return `${kind === 'file' ? `Decoding, ${Math.floor(100 * (progress ?? 0))} %` : 'Live'} · ${records}`;
    case 'done':
      return recordCount === 0 ? 'Nothing decoded' : records;
    case 'cancelled':
      return `Cancelled · ${records}`;
    case 'failed':
      return needsRate ? 'Needs a sample rate' : kind === 'file' ? 'Could not be read' : `Stopped · ${records}`;
  }
}

/** Such as "WAV, 16-bit · 48 kHz · 2:05". */
export function factsText({ info, durationSeconds }: Source): string {
  return [
    info?.format,
    info && `${info.rateHz / 1000} kHz${info.iq ? ' IQ' : ''}`,
    durationSeconds !== undefined && elapsedText(durationSeconds, durationSeconds < 10 ? 1 : 0),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Which channel of an IQ recording was decoded. */
export function channelText({ reading }: Source): string {
  const offsetHz = reading?.offsetHz;
  if (offsetHz === undefined) return 'centre channel; choose another with “Read as”';
  return `channel at ${offsetHz < 0 ? '−' : '+'}${Math.abs(offsetHz) / 1000} kHz`;
}
