import { meanSquare, SILENT_POWER } from '@earshot/dsp/levels.ts';
import { Scratch } from '@earshot/dsp/scratch.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import { explainedEnergy, faintEvidence } from './faint-evidence.ts';
import type { Family } from './families.ts';
import { NoiseProfile } from './noise-profile.ts';
import { lastOf, mean, sum } from './lists.ts';
import { LEAST_TONES, type Note, overlap, type Phrase, USUAL_TONES } from './note.ts';
import { type DecidedTone, decideSlots, slotsOf } from './slot-decisions.ts';
import { type Alignment, SlotGrid } from './slot-grid.ts';

/** Its notes have the table's frequencies at the common offset, and no amplitude yet. */
export interface FaintPhrase extends Phrase {
  readonly evidence: number;
}

/** The sum of five amplitudes that is worth a closer look. The best of a second of noise is about 13. */
const LEAST_CORE_STRENGTH = 15;
/** A family whose core is this much weaker than the best one's is not the sender's. */
const RIVAL_SHARE = 0.85;
/** The search runs outwards until it has passed this many slots in a row with less than this energy, or this share of the core's. */
const EMPTY_SLOTS = 2;
const EMPTY_ENERGY = 7;
const EMPTY_SHARE = 0.2;
/** The mean energy of a slot's losing tones stays under this in noise, nearly always. */
const MOST_OTHERS = 1.3;
/** Tones can be sighted at the pace of a family whose own differ from them by this factor. */
const MOST_PACE_RATIO = 1.5;
const MOST_SEQUENCES = 6;
const LEVELLING_SAMPLES = 0.02 * VOICE_RATE_HZ;
const SURROUNDINGS_SAMPLES = 0.3 * VOICE_RATE_HZ;

/**
 * Finds sequences too weak to be followed tone by tone. It tries every start, tone length and common frequency
 * offset of each family, and adds up whole tones coherently.
 */
export class FaintSearch {
  private readonly grids: readonly SlotGrid[];
  private readonly scratch = new Scratch();
  private readonly noise = new NoiseProfile();

  constructor(families: readonly Family[]) {
    this.grids = families.map((family) => new SlotGrid(family));
  }

  /** Searches the families whose tones are about as long as any of `toneSeconds`. */
  find(samples: Float32Array, toneSeconds: readonly number[]): FaintPhrase[] {
    const { noise } = this;
    const grids = this.grids.filter(({ family }) =>
      toneSeconds.some((seconds) => Math.abs(Math.log(seconds / family.toneSeconds)) < Math.log(MOST_PACE_RATIO)),
    );
    const level = levelled(samples, this.scratch.take(samples.length));
    noise.load(level);
    noise.estimate(0, level.length);
    for (const grid of grids) grid.load(level, noise);
    const found: FaintPhrase[] = [];
    while (found.length < MOST_SEQUENCES) {
      const cores = grids.map((grid) => ({ grid, ...grid.findCore() }));
      const least = Math.max(LEAST_CORE_STRENGTH, RIVAL_SHARE * Math.max(...cores.map(({ strength }) => strength)));
      const best = cores
        .filter(({ strength }) => strength > least)
        .map(({ grid, alignment }) => this.read(grid, alignment))
        .sort((a, b) => b.explained - a.explained)
        .at(0)?.phrase;
      if (!best || best.evidence <= 0 || found.some((other) => overlap(best.notes, other.notes))) break;
      found.push(best);
      for (const grid of grids) grid.exclude(best.notes[0].start, lastOf(best.notes).end);
    }
    return found;
  }

  private read(grid: SlotGrid, core: Alignment): { phrase: FaintPhrase; explained: number } {
    const { noise } = this;
    const sampleAt = ({ start, period }: Alignment, slot: number): number =>
      Math.round((start + slot * period) * grid.segmentSamples);
    noise.estimate(
      sampleAt(core, 0) - SURROUNDINGS_SAMPLES / 2,
      sampleAt(core, USUAL_TONES) + SURROUNDINGS_SAMPLES / 2,
    );
    grid.weigh(noise);
    let alignment = core;
    let tones = decide(grid, alignment);
    // A better fit may reach further slots, which in turn pin down the period.
    for (let slots = 0; slots < slotsOf(tones).length; tones = decide(grid, alignment)) {
      slots = slotsOf(tones).length;
      alignment = align(grid, alignment, tones);
    }
    const notes = tones.map(({ tone, slot, slots, doubtful }): Note => ({
      start: sampleAt(alignment, slot),
      end: sampleAt(alignment, slot + slots),
      frequencyHz: grid.family.frequenciesHz[tone] * grid.offsets[alignment.offset],
      amplitude: 0,
      purity: 1,
      doubtful,
    }));
    const straysWithin = (reach: number): number => {
      noise.estimate(notes[0].start - reach, lastOf(notes).end + reach);
      return noise.strayShare(notes.map(({ frequencyHz }) => frequencyHz));
    };
    const evidence = faintEvidence(grid, alignment, tones, {
      during: straysWithin(0),
      around: straysWithin(SURROUNDINGS_SAMPLES),
    });
    return {
      phrase: { notes, period: alignment.period * grid.segmentSamples, evidence },
      explained: explainedEnergy(tones),
    };
  }
}

function decide(grid: SlotGrid, alignment: Alignment): DecidedTone[] {
  const slotAt = (index: number): number[] => againstOthers(grid.slot(alignment, index));
  const core = Array.from({ length: USUAL_TONES }, (_, index) => slotAt(index));
  const emptyEnergy = Math.max(EMPTY_ENERGY, EMPTY_SHARE * mean(core.map((slot) => Math.max(...slot))));
  const isEmpty = (slot: number[]): boolean => Math.max(...slot) < emptyEnergy;
  const outwards = (from: number, step: number): number[][] => {
    const slots: number[][] = [];
    for (let index = from, empty = 0; empty < EMPTY_SLOTS; index += step) {
      slots.push(slotAt(index));
      empty = isEmpty(lastOf(slots)) ? empty + 1 : 0;
    }
    // One empty slot with a run of tones beyond it is the pause before another sequence.
    const pause = slots.findIndex((slot, i) => isEmpty(slot) && slots.length - EMPTY_SLOTS - i > LEAST_TONES);
    return pause < 0 ? slots : slots.slice(0, pause + 1);
  };
  const before = outwards(-1, -1).reverse();
  const decided = decideSlots([...before, ...core, ...outwards(USUAL_TONES, 1)], before.length, grid.family.priors);
  return decided.map((tone) => ({ ...tone, slot: tone.slot - before.length }));
}

/** Where the losing tones of a slot hold more than noise would, as in a crash of static, all count for less. */
function againstOthers(energies: number[]): number[] {
  const others = (sum(energies) - Math.max(...energies)) / (energies.length - 1);
  return others <= MOST_OTHERS ? energies : energies.map((energy) => (MOST_OTHERS * energy) / others);
}

/** Climbs to the start, period and offset that give these tones the most energy. */
function align(grid: SlotGrid, from: Alignment, tones: readonly DecidedTone[]): Alignment {
  const slots = slotsOf(tones);
  const middle = slots[0].index + slots.length / 2;
  const energyAt = (alignment: Alignment): number =>
    sum(slots.map(({ tone, index }) => grid.energy(alignment, index, tone)));
  let best = { alignment: from, energy: energyAt(from) };
  for (let before: typeof best | undefined; before !== best;) {
    before = best;
    const { offset, start, period } = best.alignment;
    for (const step of [-2, -1, 1, 2]) {
      const stretch = step / slots.length;
      for (const alignment of [
        { offset: offset + step, start, period },
        { offset, start: start + step / 2, period },
        { offset, start: start - middle * stretch, period: period + stretch },
      ]) {
        if (!grid.covers(alignment)) continue;
        const energy = energyAt(alignment);
        if (energy > best.energy) best = { alignment, energy };
      }
    }
  }
  return best.alignment;
}

/** Evens out the level, so that a burst of static weighs no more than the hiss beside it. */
function levelled(samples: Float32Array, level: Float32Array): Float32Array {
  for (let at = 0; at < samples.length; at += LEVELLING_SAMPLES) {
    const power = meanSquare(samples.subarray(Math.max(0, at - LEVELLING_SAMPLES / 2), at + 1.5 * LEVELLING_SAMPLES));
    const gain = power > SILENT_POWER ? 1 / Math.sqrt(power) : 0;
    const end = Math.min(samples.length, at + LEVELLING_SAMPLES);
    for (let i = at; i < end; i++) level[i] = gain * samples[i];
  }
  return level;
}
