import { median, roundTo } from '@earshot/dsp/numbers.ts';
import { readPage } from './matching.ts';
import type { Pattern } from './patterns.ts';
import type { AlertToneRecord, TwoToneRecord } from './record.ts';
import { GERMAN_ALARM_SECONDS, WAKE_UP_HZ } from './tables.ts';
import { lengthOf, type Tone } from './tone.ts';

/** A group call lasts 8 s, and no less than 5. Far beyond that it is a test tone. */
const GROUP_TONE_SECONDS = { least: 4.95, most: 20 };
/** ZVEI's tolerance, and twice the guideline's for the length. */
const WAKE_UP_TOLERANCE = { share: 0.015, seconds: 0.5 };

/** A steady tone fainter than this may be the tone B of a page whose shorter tone A was lost. */
const LEAST_SURE_SNR_DB = -12;

export function recordOf({ kind, tones }: Pattern, tolerancePercent: number): TwoToneRecord | AlertToneRecord {
  const span = { start: tones[0].start, end: tones[tones.length - 1].end };
  const base = { ...span, snrDb: median(tones.map((tone) => tone.snrDb)), damaged: false };
  const seconds = lengthOf(span);
  const isWakeUp =
    (kind === 'long' || kind === 'pulsed') &&
    Math.abs(pitchOf(tones) / WAKE_UP_HZ - 1) <= WAKE_UP_TOLERANCE.share &&
    Math.abs(seconds - GERMAN_ALARM_SECONDS) <= WAKE_UP_TOLERANCE.seconds;
  const isGroupTone = kind === 'long' && seconds >= GROUP_TONE_SECONDS.least && seconds <= GROUP_TONE_SECONDS.most;
  if (kind === 'page' || (isGroupTone && !isWakeUp)) {
    const frequencies = tones.map((tone) => roundTo(tone.frequencyHz, 1));
    const durations = tones.map((tone) => roundTo(lengthOf(tone), 2));
    return {
      protocol: 'two-tone',
      ...base,
      frequencies,
      durations,
      ...readPage(frequencies, durations, tolerancePercent),
    };
  }
  const voices = kind === 'warble' ? [0, 1].map((turn) => tones.filter((_, i) => i % 2 === turn)) : [tones];
  return {
    protocol: 'alert-tone',
    ...base,
    damaged: kind === 'long' && base.snrDb < LEAST_SURE_SNR_DB,
    kind: kind === 'long' ? 'steady' : kind,
    frequencies: voices.map(pitchOf),
    ...(tones.length > 1 && { count: tones.length }),
    ...(isWakeUp && { meaning: 'German wake-up tone' }),
  };
}

function pitchOf(tones: readonly Tone[]): number {
  return roundTo(median(tones.map((tone) => tone.frequencyHz)), 1);
}
