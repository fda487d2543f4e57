// Whether a phrase is a call, and in which tone set.
import { clamp, median } from '@earshot/dsp/numbers.ts';
import { sum } from './lists.ts';
import { lengthOf, type Note, type Phrase } from './note.ts';
import { xtcssCodeOf } from './readings.ts';
import { spell, type Spelling } from './spelling.ts';
import type { Toneset } from './tonesets.ts';

export interface Call {
  /** The likeliest first. */
  readonly spellings: readonly Spelling[];
  /** The natural logarithm of the odds against speech, music or noise having made it. */
  readonly evidence: number;
}

/** Natural logarithms of prior odds. The step between sets only breaks ties. */
const INVALID_COST = 5;
const RARE_COST = 1.5;
const ORDER_COST = 0.1;
/** Another set is an alternative while its frequencies and length fit this nearly as well. */
const ALTERNATIVE_MARGIN = 7;
/** Below this, the tones lie no closer to the table than any others might. */
const LEAST_FIT = 0;

/** Spells the phrase in each set that it fits, the best first. */
export function rankSpellings(phrase: Phrase, tonesets: readonly Toneset[]): Spelling[] {
  // With no other set to mistake it for, whatever lies within the bandwidth is a digit.
  const named = tonesets.every(({ name }) => name === tonesets[0].name);
  const ranked = tonesets
    .flatMap((toneset, order) => {
      const spelling = spell(phrase, toneset);
      if (!spelling || (spelling.fit < LEAST_FIT && !(named && spelling.standardLength))) return [];
      // A set that has to leave out a tone explains less.
      const left = phrase.notes.length - spelling.sequence.length;
      return [{ spelling, score: spelling.fit - priorCost(spelling) - ORDER_COST * order - 2 * left }];
    })
    .sort((a, b) => b.score - a.score)
    .map(({ spelling }) => spelling);
  return ranked.filter(
    ({ fit, sequence }) => fit > ranked[0].fit - ALTERNATIVE_MARGIN && sequence.length === ranked[0].sequence.length,
  );
}

function priorCost({ invalid, toneset, meanings }: Spelling): number {
  const unusual = meanings[0].form === 'XTC' || meanings[0].preamble?.match(/\D/);
  return (invalid === undefined ? 0 : INVALID_COST) + (toneset.rare ? RARE_COST : 0) + (unusual ? 1 : 0);
}

/** For a phrase that stood clear enough to be found with no tone set in mind. */
export function judgeClear(phrase: Phrase, tonesets: readonly Toneset[]): Call | undefined {
  const spellings = rankSpellings(phrase, tonesets);
  if (spellings.length === 0) return undefined;
  const [best] = spellings;
  const notes = best.sequence.map(({ note }) => note).filter(({ lost }) => !lost);
  if (isWarble(best) || isTune(best)) return undefined;
  const cost = spellings.some(xtcssCodeOf) ? 0 : priorCost(best);
  return { spellings, evidence: Math.max(best.fit, 0) - cost + machineLikeness(notes, best.period) };
}

/** The odds, as a natural logarithm, that a machine made notes this pure and this even. */
export function machineLikeness(notes: readonly Note[], period: number): number {
  return sum(
    notes.map((note, i) => {
      const impurityDb = 10 * Math.log10(Math.max(1 - note.purity, 1e-4));
      const stride = Math.min((notes[i + 1]?.start ?? note.end) - note.start, lengthOf(note) + 0.3 * period) / period;
      const even = 1.5 - ((stride - 1) / 0.08) ** 2 / 2;
      return clamp((-impurityDb - 9) / 4, -0.5, 2.5) + Math.max(even, stride > 1.6 ? -0.5 : -1.5);
    }),
  );
}

/** Two tones in turn, for longer than an address would be. */
function isWarble({ letters }: Spelling): boolean {
  return letters.length > 8 && new Set(letters).size === 2 && !letters.includes('E');
}

/** The tones lie on the equal-tempered scale, and clearly closer to it than to the table. */
function isTune({ sequence }: Spelling): boolean {
  const heard = sequence.flatMap(({ note, tone }) =>
    tone ? [{ hz: note.frequencyHz, tableHz: tone.frequencyHz }] : [],
  );
  const semitones = heard.map(({ hz }) => 12 * Math.log2(hz / 440));
  const scatter = (errors: number[]): number => {
    const middle = median(errors);
    return Math.max(...errors.map((error) => Math.abs(error - middle)));
  };
  const offScale = semitones.map((semitone) => semitone - semitones[0] - Math.round(semitone - semitones[0]));
  const offTable = heard.map(({ hz, tableHz }) => 12 * Math.log2(hz / tableHz));
  return scatter(offScale) < 0.06 && scatter(offTable) > 0.04 + 2 * scatter(offScale);
}
