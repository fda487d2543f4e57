// A microphone hears the pager's own beeps. Muting the decoders meanwhile would lose a stacked page or a reset,
// so they go on, and a record is dropped if it holds nothing but what was just played, or has a beep for a digit.
import type { Span } from '@earshot/protocols/record.ts';
import { describeRecord } from '@earshot/protocols/records.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { lengthSeconds, type Sound, SQUARE_HARMONICS } from './sounds.ts';

export interface PlayedSound {
  readonly sound: Sound;
  /** When it was started, on the input's clock. */
  readonly start: number;
}

/** The longest way round from output to input: a wireless loudspeaker, a room's echo and a busy decoder. */
const LATEST_ECHO_SECONDS = 2;
/** Tones come back exact; this allows for their measurement. */
const TOLERANCE = 0.02;
/** Tells the 1250 Hz beep from a true digit 3, at 1270 or 1275 Hz. */
const DIGIT_TOLERANCE = 0.006;
/** A square wave below this has several harmonics where a vowel has them. */
const HIGHEST_VOWEL_LIKE_HZ = 600;
/** Short, since real speech in this time is missed too. */
const USUAL_ECHO_SECONDS = 0.5;

export function isOwnSound(record: DecodeRecord, played: readonly PlayedSound[]): boolean {
  const near = played.filter((one) => one.start < record.end && record.start < lastEchoOf(one));
  if (near.length === 0) return false;
  const heardHz = frequenciesOf(record);
  if ('measured' in record && near.some(({ sound }) => heardHz.some((hz) => isBeepOf(sound, hz)))) return true;
  const sent = near.flatMap(({ sound: { wave, steps } }) =>
    steps.map(({ frequencyHz }) => (wave === 'square' ? SQUARE_HARMONICS : [1]).map((n) => n * frequencyHz)),
  );
  // In the order played, or a real call made of the transpond's digits would be lost. Some may have gone unheard.
  let position = 0;
  for (const hz of heardHz) {
    while (position < sent.length && !sent[position].some((own) => Math.abs(hz - own) <= TOLERANCE * own)) position++;
  }
  return heardHz.length > 0 && position < sent.length;
}

export function isOwnSyllable(span: Span, played: readonly PlayedSound[]): boolean {
  return played.some(({ sound, start }) => {
    const isVowelLike = sound.wave === 'square' && sound.steps[0].frequencyHz < HIGHEST_VOWEL_LIKE_HZ;
    return isVowelLike && span.end > start && span.start < start + lengthSeconds(sound) + USUAL_ECHO_SECONDS;
  });
}

export function lastEchoOf({ sound, start }: PlayedSound): number {
  return start + lengthSeconds(sound) + LATEST_ECHO_SECONDS;
}

function isBeepOf({ wave, steps }: Sound, frequencyHz: number): boolean {
  return wave === 'square' && Math.abs(frequencyHz / steps[0].frequencyHz - 1) <= DIGIT_TOLERANCE;
}

function frequenciesOf(record: DecodeRecord): readonly number[] {
  if ('frequencies' in record) return record.frequencies;
  return describeRecord(record).marks?.map(({ frequencyHz }) => frequencyHz) ?? [];
}
