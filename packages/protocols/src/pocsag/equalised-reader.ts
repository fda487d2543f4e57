import { BitClock, type BitPlace, shifted } from '@earshot/dsp/bit-clock.ts';
import { ChannelModel } from '@earshot/dsp/channel-model.ts';
import { ChannelTrainer } from '@earshot/dsp/channel-trainer.ts';
import { readChips } from '@earshot/dsp/chips.ts';
import type { History } from '@earshot/dsp/history.ts';
import { vertexOffset } from '@earshot/dsp/numbers.ts';
import { SequenceDetector } from '@earshot/dsp/sequence-detector.ts';
import { type Baud, preambleBits, SYNC, WORD_BITS } from './codeword.ts';
import { type BurstStart, hardWord, levelsOf, OPENING_BITS, type SoftWord, type WordReader } from './word-reader.ts';

/** 5 to 7 kHz of chips: all that a voice channel passes. */
const CHIPS_PER_BIT: Readonly<Record<Baud, number>> = { 512: 10, 1200: 5, 2400: 3 };
const MEMORY_BITS = 5;
/** The last bits of a word go on sounding after its end. */
const TAIL_BITS = 6;
/** More of the preamble would teach nothing new, and would outweigh the sync word. */
const TRAINING_LEAD_BITS = 36;
/** Where the best alignment is looked for, in bits from the place given. */
const ALIGNMENTS = [-3, -2, -1, 0, 1, 2];
/** A short training supports few echo weights; each word adds some. */
const FIRST_ECHO_LENGTH = 10;
const ECHO_GROWTH_PER_WORD = 3;
/** Until it has learned this many words the model is fitted after each; then it learns and fits only now and then. */
const YOUNG_WORDS = 8;
const GROWN_LEARNING_INTERVAL = 3;
/** With every bit this certain there is little to gain, and the clock needs only an occasional word. */
const EASY_LOG_ODDS = 40;
const EASY_LEARNING_INTERVAL = 6;
/** The weight of all that is remembered: about a second, so that a phone may be moved. */
const REMEMBERED_BITS = 768;
/** What an earlier burst's channel counts for: enough to start with, and soon outweighed if things have moved. */
const INHERITED_BITS = 128;
/** Each word's weight in the running noise. */
const WORD_GAIN = 0.25;
/** The timing error is read from the misfit this far to either side, in chips. */
const TIMING_PROBE_CHIPS = 0.3;
/** The residue is not quite white; with this factor the log odds match the errors counted in simulated rooms. */
const TRUST = 0.8;

const SYNC_LEVELS = levelsOf(SYNC);
const LEAD_AND_SYNC_LEVELS = [...preambleBits(TRAINING_LEAD_BITS).map((bit) => 1 - 2 * bit), ...SYNC_LEVELS];

/** A trained channel, and the alignment of the sync word under it. */
interface Training {
  readonly trainer: ChannelTrainer;
  readonly model: ChannelModel;
  readonly place: BitPlace;
}

/** For a jack or a loudspeaker: learns the channel from the known bits, then from its own decisions. */
export class EqualisedReader implements WordReader {
  readonly path = 'equalised';
  readonly clock: BitClock;
  /** What has been learned, for the next burst to inherit. */
  readonly trainer: ChannelTrainer;
  private readonly chipsPerBit: number;
  private readonly detector = new SequenceDetector(MEMORY_BITS, WORD_BITS + TAIL_BITS);
  private readonly chips: Float32Array;
  private model: ChannelModel;
  private noiseVariance: number;
  private wordsPassed = 0;
  private wordsKnown = 0;
  private isEasy = false;

  /** Without a preamble there is little to train on, and `earlier`, the last burst's channel, stands in for it. */
  constructor(
    private readonly history: History,
    baud: Baud,
    start: BurstStart,
    hasPreamble: boolean,
    earlier: ChannelTrainer | undefined,
  ) {
    this.chipsPerBit = CHIPS_PER_BIT[baud];
    this.chips = new Float32Array(ChannelModel.PAST_CHIPS + LEAD_AND_SYNC_LEVELS.length * this.chipsPerBit);
    const training =
      earlier && !hasPreamble
        ? this.inherit(earlier, start)
        : this.train(start, hasPreamble ? LEAD_AND_SYNC_LEVELS : SYNC_LEVELS);
    this.trainer = training.trainer;
    this.model = training.model;
    this.noiseVariance = training.model.noiseVariance;
    this.clock = new BitClock(training.place, 0.01, start.rateError);
  }

  read(place: BitPlace, before: number | undefined): SoftWord {
    const { detector } = this;
    this.model.branchCosts(this.chipsAt(place, detector.steps), detector.steps, detector.costs);
    detector.detect(before);
    const { firstState } = detector;
    const margins: number[] = [];
    for (let i = 0; i < WORD_BITS; i++) margins.push(detector.margins[i]);
    const heard = hardWord(margins);
    const heardMisfit = detector.wordCost(firstState, heard);
    const heardCost = heardMisfit + detector.tailCost(heard);
    const bitNoise = this.chipsPerBit * this.noiseVariance;
    const surprise = heardMisfit / WORD_BITS / bitNoise;
    const scale = TRUST / (2 * this.noiseVariance * Math.max(1, surprise));
    this.isEasy = margins.every((margin) => Math.abs(margin) * scale > EASY_LOG_ODDS);
    return {
      logOdds: margins.map((margin) => margin * scale),
      heard,
      surprise,
      openingSurprise: detector.wordCost(firstState, heard, OPENING_BITS) / OPENING_BITS / bitNoise,
      costOf: (word) => scale * (detector.wordCost(firstState, word) + detector.tailCost(word) - heardCost),
    };
  }

  advance(sent: number | undefined, before: number | undefined): void {
    const { place } = this.clock;
    this.clock.advance(WORD_BITS / 2);
    // The first word is the sync word, which was the training.
    if (this.wordsPassed++ > 0 && sent !== undefined && this.isDueToLearn()) {
      const lead = before === undefined ? [] : levelsOf(before).slice(1 - MEMORY_BITS);
      this.learn(place, [...lead, ...levelsOf(sent)]);
    }
    this.clock.advance(WORD_BITS / 2);
  }

  private isDueToLearn(): boolean {
    this.wordsKnown++;
    if (this.isEasy && this.wordsKnown > 2) return this.wordsKnown % EASY_LEARNING_INTERVAL === 0;
    return this.wordsKnown <= YOUNG_WORDS || this.wordsKnown % GROWN_LEARNING_INTERVAL === 0;
  }

  private learn(place: BitPlace, levels: readonly number[]): void {
    const probeBits = TIMING_PROBE_CHIPS / this.chipsPerBit;
    const [early, late, onTime] = [-probeBits, probeBits, 0].map((offset) =>
      this.model.misfit(this.chipsOfKnown(shifted(place, offset), levels), levels),
    );
    const noiseVariance = onTime / ((levels.length - MEMORY_BITS + 1) * this.chipsPerBit);
    const curvature = (early + late - 2 * onTime) / probeBits ** 2;
    const lateBits = curvature > 0 ? probeBits * vertexOffset(early, onTime, late) : 0;
    if (curvature > 0) this.clock.correct(lateBits, (2 * noiseVariance) / curvature / TRUST);
    this.noiseVariance += WORD_GAIN * (Math.max(noiseVariance, this.model.noiseVariance) - this.noiseVariance);
    this.trainer.forgetTo(REMEMBERED_BITS);
    this.trainer.learn(this.chipsOfKnown(shifted(this.clock.place, -WORD_BITS / 2), levels), levels);
    this.model = this.trainer.fit(this.echoLength);
  }

  private get echoLength(): number {
    return Math.min(FIRST_ECHO_LENGTH + ECHO_GROWTH_PER_WORD * this.wordsKnown, ChannelModel.PAST_CHIPS);
  }

  /** Fits at each alignment, then half a bit to either side of the best, and keeps what leaves least unexplained. */
  private train(start: BitPlace, levels: readonly number[]): Training {
    const trainer = new ChannelTrainer(this.chipsPerBit, MEMORY_BITS);
    const learnAt = (offset: number): ChannelTrainer => {
      trainer.forgetTo(0);
      trainer.learn(this.chipsOfKnown(shifted(start, offset), levels), levels);
      return trainer;
    };
    const noiseAt = (offset: number): number => learnAt(offset).noiseVariance(FIRST_ECHO_LENGTH);
    const whole = leastOf(ALIGNMENTS, noiseAt);
    const best = leastOf([whole - 0.5, whole, whole + 0.5], noiseAt);
    return { trainer, place: shifted(start, best), model: learnAt(best).fit(FIRST_ECHO_LENGTH) };
  }

  /** Finds the timing at which the earlier channel fits this sync word, coarsely and then finely. */
  private inherit(earlier: ChannelTrainer, start: BitPlace): Training {
    const trainer = earlier.copy();
    const model = trainer.fit(ChannelModel.PAST_CHIPS);
    const bestAround = (centre: BitPlace, stepChips: number, steps: number): BitPlace => {
      const places = Array.from({ length: 2 * steps + 1 }, (_, i) =>
        shifted(centre, ((i - steps) * stepChips) / this.chipsPerBit),
      );
      return leastOf(places, (place) => model.misfit(this.chipsOfKnown(place, SYNC_LEVELS), SYNC_LEVELS));
    };
    const place = bestAround(bestAround(start, 0.7, 3 * this.chipsPerBit), 0.12, 3);
    trainer.forgetTo(INHERITED_BITS);
    trainer.learn(this.chipsOfKnown(place, SYNC_LEVELS), SYNC_LEVELS);
    return { trainer, place, model: trainer.fit(ChannelModel.PAST_CHIPS) };
  }

  /** The chips that `levels` account for, when those end with the word at `place`. */
  private chipsOfKnown(place: BitPlace, levels: readonly number[]): Float32Array {
    const bitCount = levels.length - MEMORY_BITS + 1;
    return this.chipsAt(shifted(place, WORD_BITS - bitCount), bitCount);
  }

  private chipsAt({ position, period }: BitPlace, bitCount: number): Float32Array {
    const step = period / this.chipsPerBit;
    const chips = this.chips.subarray(0, ChannelModel.PAST_CHIPS + bitCount * this.chipsPerBit);
    return readChips(this.history, position - ChannelModel.PAST_CHIPS * step, step, chips);
  }
}

function leastOf<T>(choices: readonly T[], costOf: (choice: T) => number): T {
  const costs = choices.map(costOf);
  return choices[costs.indexOf(Math.min(...costs))] ?? choices[0];
}
