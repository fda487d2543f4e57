// How much a sequence picked out of noise says for its having been sent.
import { clamp } from '@earshot/dsp/numbers.ts';
import { lastOf, mean, sum } from './lists.ts';
import { type DecidedTone, slotsOf } from './slot-decisions.ts';
import type { Alignment, SlotGrid } from './slot-grid.ts';

/** Each tone has had the pick of the table, so this much of its energy says nothing. */
const FREE_ENERGY = 6;
/** One loud tone must not carry a sequence. */
const MOST_TONE_EVIDENCE = 14;
/** Mean energies, which are 3.3 and 1 in noise, and the share of a tone that may spill into them. */
const MOST_RUNNER_UP = 4.8;
const MOST_OUT_OF_TURN = 1.6;
const SPILL_SHARE = 0.04;
/** Stray shares (see `NoiseProfile`) that calls in Gaussian noise stay under: during the call, and around it. */
const MOST_STRAYS_DURING = 0.025;
const USUAL_STRAYS_AROUND = 0.005;
/** A voice in the noise makes chance sequences likelier: up to this much evidence is lost, at this rate. */
const MOST_VOICE_COST = 22;
const VOICE_COST_A_STRAY = 3000;

export interface Strays {
  readonly during: number;
  readonly around: number;
}

/** The natural logarithm of the odds against noise, roughly; 0 where the background is no noise at all. */
export function faintEvidence(
  grid: SlotGrid,
  alignment: Alignment,
  tones: readonly DecidedTone[],
  strays: Strays,
): number {
  if (strays.during > MOST_STRAYS_DURING || !soundAlone(grid, alignment, tones)) return 0;
  const { priors } = grid.family;
  const heard = tones.map(({ tone, energy }) => Math.min(energy - FREE_ENERGY, MOST_TONE_EVIDENCE) + 2 * priors[tone]);
  return sum(heard) - clamp(VOICE_COST_A_STRAY * (strays.around - USUAL_STRAYS_AROUND), 0, MOST_VOICE_COST);
}

/** For choosing between families. Lengthened tones are dear, or short tones would explain long ones just as well. */
export function explainedEnergy(tones: readonly DecidedTone[]): number {
  return sum(tones.map(({ energy, slots }) => slots * (energy - FREE_ENERGY) - (slots - 1) * FREE_ENERGY));
}

/** Each tone sounds in its own slots and by itself: not so a steady whistle, the harmonics of a voice, or a sweep. */
function soundAlone(grid: SlotGrid, alignment: Alignment, tones: readonly DecidedTone[]): boolean {
  const used = new Set(tones.map(({ tone }) => tone));
  const slots = slotsOf(tones);
  const edges = [slots[0].index - 1, lastOf(slots).index + 1].map((index) => ({ index, tone: -1 }));
  const runnersUp: number[] = [];
  const outOfTurn: number[] = [];
  for (const { tone, index } of [...slots, ...edges]) {
    const energies = grid.slot(alignment, index);
    outOfTurn.push(...energies.filter((_, other) => other !== tone && used.has(other)));
    if (tone >= 0) runnersUp.push(Math.max(...energies.toSpliced(tone, 1)));
  }
  const spill = SPILL_SHARE * mean(tones.map(({ energy }) => energy));
  return mean(runnersUp) < MOST_RUNNER_UP + spill && mean(outOfTurn) < MOST_OUT_OF_TURN + spill / 2;
}
