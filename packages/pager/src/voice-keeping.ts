// Decides which stretch of audio belongs to a call. It deals in times; the audio itself is the page's business.
import type { Span } from '@earshot/protocols/record.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';

export const MOST_VOICE_SECONDS = 120;
/** Kept on each side of what was recognised as speech, since weak words are not. */
const MARGIN_SECONDS = 2;
/** Syllables closer than this are one stretch. */
const JOIN_SECONDS = 0.25;
/** A CTCSS record comes when its transmission is over, and then looks back on it. */
const MEMORY_SECONDS = 600;

interface Keep {
  readonly record: DecodeRecord;
  /** The voice lies within this. */
  readonly window: Span;
  /** The end of what was last handed over. */
  readonly keptUntil?: number;
}

export interface Keeping {
  readonly speech: readonly Span[];
  readonly keeps: readonly Keep[];
}

/** A longer one for the same record replaces it. */
export interface KeptSpan {
  readonly record: DecodeRecord;
  readonly span: Span;
}

export const NOTHING_KEPT: Keeping = { speech: [], keeps: [] };

export function withSpeech(keeping: Keeping, syllable: Span): Keeping {
  const speech = keeping.speech.filter(({ end }) => end > syllable.end - MEMORY_SECONDS);
  const last = speech.at(-1);
  if (!last || syllable.start - last.end > JOIN_SECONDS) return { ...keeping, speech: [...speech, syllable] };
  return { ...keeping, speech: speech.with(-1, { start: last.start, end: syllable.end }) };
}

/** Fast tones and data can pass for speech, until they are decoded. */
export function withoutSignal(keeping: Keeping, record: DecodeRecord): Keeping {
  if (liesUnderVoice(record)) return keeping;
  const isSignal = ({ start, end }: Span): boolean =>
    start >= record.start - JOIN_SECONDS && end <= record.end + JOIN_SECONDS;
  return { ...keeping, speech: keeping.speech.filter((span) => !isSignal(span)) };
}

/** Calls that are stacked before one announcement share it; a call that has had its voice ends here. */
export function withCall({ speech, keeps }: Keeping, record: DecodeRecord): Keeping {
  const start = liesUnderVoice(record) ? record.start : record.end;
  const hadVoice = ({ window }: Keep): boolean => within(speech, { ...window, end: record.start }).length > 0;
  const earlier = keeps.map((keep) => (hadVoice(keep) ? endedAt(keep, record.start) : keep));
  return { speech, keeps: [...earlier, { record, window: { start, end: start + MOST_VOICE_SECONDS } }] };
}

export function withEnd(keeping: Keeping, seconds: number): Keeping {
  return { ...keeping, keeps: keeping.keeps.map((keep) => endedAt(keep, seconds)) };
}

/** Hands a voice over at each pause in it, so that it can be heard soon and little is lost with the page. */
export function advance(keeping: Keeping, now: number, waitSeconds: number): { keeping: Keeping; kept: KeptSpan[] } {
  const kept: KeptSpan[] = [];
  const keeps = keeping.keeps.flatMap((keep): Keep[] => {
    const { record, window, keptUntil = -Infinity } = keep;
    const speech = within(keeping.speech, window);
    const lastEnd = speech.at(-1)?.end;
    const deadline = Math.max(record.end, lastEnd ?? 0) + Math.max(waitSeconds, MARGIN_SECONDS);
    const end = Math.min(window.end, (lastEnd ?? Infinity) + MARGIN_SECONDS);
    const isDue = lastEnd !== undefined && now >= end && end > keptUntil;
    if (isDue) kept.push({ record, span: { start: Math.max(window.start, speech[0].start - MARGIN_SECONDS), end } });
    if (now >= Math.min(window.end, deadline)) return [];
    return [isDue ? { ...keep, keptUntil: end } : keep];
  });
  return { keeping: { ...keeping, keeps }, kept };
}

function liesUnderVoice({ protocol }: DecodeRecord): boolean {
  return protocol === 'ctcss' || protocol === 'dcs';
}

function within(speech: readonly Span[], window: Span): Span[] {
  if (window.end <= window.start) return [];
  return speech.filter(({ start, end }) => end > window.start && start < window.end);
}

function endedAt(keep: Keep, seconds: number): Keep {
  return { ...keep, window: { ...keep.window, end: Math.min(keep.window.end, seconds) } };
}
