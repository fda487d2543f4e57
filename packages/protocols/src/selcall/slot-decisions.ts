// From the energies in a row of slots to the likeliest sequence, and how sure each of its tones is.
import { median } from '@earshot/dsp/numbers.ts';
import { argMax, sum } from './lists.ts';
import { USUAL_TONES } from './note.ts';

export interface DecidedTone {
  readonly tone: number;
  /** Its first slot, and how many it fills. */
  readonly slot: number;
  slots: number;
  /** Over the noise, on average over its slots. */
  energy: number;
  doubtful: boolean;
}

/** A tone for each slot, and the natural logarithm of their odds. */
interface Path {
  readonly path: readonly number[];
  readonly score: number;
}

/** Tones of one sequence differ in amplitude by about this share. */
const LEVEL_SPREAD = 0.1;
/** Natural logarithms of prior odds: a tone that fills another slot, and a sequence that is not five tones. */
const LENGTHENING_PRIOR = -3;
const OTHER_LENGTH_PRIOR = -3.5;
const LEAST_SLOTS = 4;
/** A choice is sure when it is this much likelier, as a natural logarithm, than the next: 50 to 1. */
const SURE_MARGIN = 3.9;
/** Below this level, a tone that the receiver's filters weaken can vanish from an end unnoticed. */
const FULL_LENGTH_LEVEL = 45;

/** `core` is the index of the first of five slots that hold most of the sequence. */
export function decideSlots(
  energies: readonly (readonly number[])[],
  core: number,
  priors: readonly number[],
): DecidedTone[] {
  const level = median(energies.slice(core, core + USUAL_TONES).map((slot) => Math.max(...slot)));
  const digitPrior = -Math.log(sum(priors.map(Math.exp)));
  const odds = energies.map((slot) => slot.map((energy, tone) => toneOdds(energy, level) + digitPrior + priors[tone]));

  const choices: (Path & { first: number })[] = [];
  for (let first = 0; first <= core + 1; first++) {
    for (const { path, score } of bestPaths(odds.slice(first))) {
      if (path.length < LEAST_SLOTS || first + path.length < core + LEAST_SLOTS) continue;
      const tones = path.filter((tone, i) => tone !== path[i - 1]).length;
      choices.push({ first, path, score: score + (tones === USUAL_TONES ? 0 : OTHER_LENGTH_PRIOR) });
    }
  }
  const [best, ...others] = choices.sort((a, b) => b.score - a.score);

  const decided: DecidedTone[] = [];
  best.path.forEach((tone, i) => {
    const slot = best.first + i;
    const margin = odds[slot][tone] - bestRival(odds[slot], best.path, i);
    // A slot that is likelier empty may be the pause between two sequences.
    const doubtful = margin < SURE_MARGIN || odds[slot][tone] < -1;
    const last = decided.at(-1);
    if (last?.tone !== tone) decided.push({ tone, slot, slots: 1, energy: energies[slot][tone], doubtful });
    else
      Object.assign(last, {
        slots: last.slots + 1,
        energy: last.energy + (energies[slot][tone] - last.energy) / (last.slots + 1),
        doubtful: last.doubtful || doubtful,
      });
  });
  // A reading nearly as likely that has a tone more or less puts that end in doubt.
  for (const { first, path, score } of others) {
    if (score < best.score - SURE_MARGIN) break;
    if (first !== best.first && path[0] !== best.path[0]) decided[0].doubtful = true;
    if (first + path.length !== best.first + best.path.length && path.at(-1) !== best.path.at(-1)) {
      decided[decided.length - 1].doubtful = true;
    }
  }
  if (decided.length < USUAL_TONES && level < FULL_LENGTH_LEVEL)
    decided[0].doubtful = decided[decided.length - 1].doubtful = true;
  return decided;
}

/** The odds of the likeliest other tone for place `i` of a path. */
function bestRival(odds: readonly number[], path: readonly number[], i: number): number {
  const neighbours = path.slice(Math.max(0, i - 1), i + 2);
  let best = -Infinity;
  for (let tone = 0; tone < odds.length; tone++) {
    if (tone !== path[i]) best = Math.max(best, odds[tone] + (neighbours.includes(tone) ? LENGTHENING_PRIOR : 0));
  }
  return best;
}

export function slotsOf(tones: readonly DecidedTone[]): { tone: number; index: number }[] {
  return tones.flatMap(({ tone, slot, slots }) => Array.from({ length: slots }, (_, i) => ({ tone, index: slot + i })));
}

/** The natural logarithm of the odds that a tone of about `level` gave this energy, against noise alone. */
function toneOdds(energy: number, level: number): number {
  const variance = 0.5 + LEVEL_SPREAD ** 2 * level;
  const amplitude = Math.sqrt(Math.max(energy, 0.5));
  const shortfall = Math.max(0, Math.sqrt(level) - amplitude);
  return energy - shortfall ** 2 / (2 * variance) - Math.log(2 * amplitude * Math.sqrt(2 * Math.PI * variance));
}

/** By the Viterbi algorithm, the best tones for the first slot, for the first two, and so on. */
function bestPaths(odds: readonly (readonly number[])[]): Path[] {
  const paths: Path[] = [];
  // Only the tone before matters, so the two best paths are all that can win.
  let best: Path = { path: [], score: 0 };
  let second: Path = { path: [], score: -Infinity };
  for (const slot of odds) {
    const lengthened = best.path.at(-1);
    const source = best.score + LENGTHENING_PRIOR >= second.score ? best : second;
    const scores = slot.slice();
    for (let tone = 0; tone < scores.length; tone++)
      scores[tone] += tone === lengthened ? Math.max(best.score + LENGTHENING_PRIOR, second.score) : best.score;
    const from = best;
    const takeBest = (): Path => {
      const tone = argMax(scores);
      const score = scores[tone];
      scores[tone] = -Infinity;
      return { path: [...(tone === lengthened ? source : from).path, tone], score };
    };
    best = takeBest();
    second = takeBest();
    paths.push(best);
  }
  return paths;
}
