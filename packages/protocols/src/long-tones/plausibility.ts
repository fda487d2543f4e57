// Music is made of steady tones too. These rules weigh what speaks for a signal against what speaks for a tune.
import { offConcertPitch } from '@earshot/dsp/concert-pitch.ts';
import { ENCODER_ERROR, isVocoded, tableError, timingOf } from './matching.ts';
import { GROUP_CALL, QUICK_CALL, REACH_FAST } from './tables.ts';
import { lengthOf, type Tone } from './tone.ts';

/** `if-alone`: a signal, unless other notes sound just before or after it. */
export type Verdict = 'yes' | 'if-alone' | 'no';

/** Six cents, which one frequency in eight meets by accident. */
const IN_TUNE = 0.0035;
/** One cent, which one frequency in 50 meets by accident, and one pair in 2500. */
const EXACTLY_IN_TUNE = 0.0006;
/** Consoles let each tone be set from 0.5 to 4.5 s; with a margin for squelch and echo. */
const SHORTEST_FREE_SECONDS = 0.45;
const LONGEST_PAGE_TONE_SECONDS = 4.8;

/** Fainter than this, sidebands are hidden by the noise. */
const FAINT_DB = -3;

interface Evidence {
  readonly isTabled: boolean;
  /** On the concert scale, and not much nearer to a paging table. */
  readonly isInTune: boolean;
  readonly isInstrument: boolean;
}

function evidenceOf(tones: readonly Tone[]): Evidence {
  const frequenciesHz = tones.slice(0, 2).map((tone) => tone.frequencyHz);
  const offTable = tones.length > 1 && isVocoded(frequenciesHz) ? 0 : tableError(frequenciesHz);
  const isInTune = Math.max(...frequenciesHz.map(offConcertPitch)) < Math.min(IN_TUNE, 2 * offTable);
  const isInstrument = tones.some(({ isNoteLike, isBuzzy }) => isNoteLike || (isBuzzy && isInTune));
  return { isTabled: offTable <= ENCODER_ERROR, isInTune, isInstrument };
}

/** A tone of about a second and then a much longer one: nearly every page on the air, whatever its console. */
export function hasClassicShape(a: Tone, b: Tone): boolean {
  return lengthOf(a) >= 0.6 && lengthOf(a) <= 1.4 && lengthOf(b) >= 2 && lengthOf(b) <= LONGEST_PAGE_TONE_SECONDS;
}

export function judgePage(a: Tone, b: Tone): Verdict {
  const durations = [a, b].map(lengthOf);
  const timing = timingOf(durations);
  if (timing === REACH_FAST) return judgeReachFast(a, b);
  if (!timing && !durations.every((length) => length >= SHORTEST_FREE_SECONDS && length <= LONGEST_PAGE_TONE_SECONDS)) {
    return 'no';
  }
  const { isTabled, isInTune, isInstrument } = evidenceOf([a, b]);
  const isClassic = hasClassicShape(a, b);
  // Data that repeats has lines too: faint ones, or with sidebands.
  if (!isClassic && (a.hasSidebands || b.hasSidebands || (!isTabled && Math.min(a.snrDb, b.snrDb) < FAINT_DB)))
    return 'no';
  if (isInstrument) {
    // Distortion may spoil one tone of a page, while an instrument colours both notes.
    const isSpoilt = isClassic || !(a.isNoteLike && b.isNoteLike);
    return isSpoilt && timing && isTabled && !isInTune ? 'if-alone' : 'no';
  }
  if (isInTune) {
    const isExact = [a, b].every((tone) => offConcertPitch(tone.frequencyHz) < EXACTLY_IN_TUNE);
    return isClassic || (isTabled && !isExact && timingOf(durations, 0.5)) ? 'if-alone' : 'no';
  }
  return timing === QUICK_CALL || (isTabled && isClassic) ? 'yes' : 'if-alone';
}

/** Two beeps of 150 ms are anybody's, unless they have both Reach's tones and its gap. */
function judgeReachFast(a: Tone, b: Tone): Verdict {
  const isOnTable = tableError([a.frequencyHz, b.frequencyHz], ['Reach']) < ENCODER_ERROR / 2;
  const hasGap = Math.abs(b.start - a.end - REACH_FAST.gapSeconds) < 0.015;
  const { isInTune, isInstrument } = evidenceOf([a, b]);
  return isOnTable && hasGap && !isInTune && !isInstrument ? 'if-alone' : 'no';
}

/** A steady alert, or a group tone. */
export function judgeLongTone(tone: Tone): Verdict {
  if (!tone.stops) return 'no';
  const { isTabled, isInTune, isInstrument } = evidenceOf([tone]);
  const isGroupCall = isTabled && timingOf([lengthOf(tone)]) === GROUP_CALL;
  if (isInstrument) return isGroupCall && !isInTune ? 'if-alone' : 'no';
  // A held note in a slow tune has no neighbour close by. Within a cent of a note, only a round figure is an alert.
  const isRound = Math.abs(tone.frequencyHz - 10 * Math.round(tone.frequencyHz / 10)) < 0.3;
  if (isInTune && !isGroupCall && !isRound && offConcertPitch(tone.frequencyHz) < EXACTLY_IN_TUNE) return 'no';
  return isGroupCall && !isInTune ? 'yes' : 'if-alone';
}

/** The steps of a warble, or a train of pulses. */
export function judgeAlert(tones: readonly Tone[]): Verdict {
  const isInTune = tones.slice(0, 2).every((tone) => offConcertPitch(tone.frequencyHz) < IN_TUNE);
  const likeNotes = tones.filter(({ isNoteLike, isBuzzy }) => isNoteLike || (isBuzzy && isInTune));
  if (likeNotes.length > tones.length / 2) return 'no';
  // The longest regular run in Morse, a zero at 12 words a minute, lasts 1.9 s.
  return isInTune || tones[tones.length - 1].end - tones[0].start < 2 ? 'if-alone' : 'yes';
}
