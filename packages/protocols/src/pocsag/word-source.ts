import type { BitPlace } from '@earshot/dsp/bit-clock.ts';
import { powerToDb } from '@earshot/dsp/levels.ts';
import { WIDE_RATE_HZ } from '../audio.ts';
import type { Span } from '../record.ts';
import { Calibration } from './calibration.ts';
import { BATCH_WORDS, IDLE, SYNC, WORD_BITS } from './codeword.ts';
import { type Context, type Decision, decideWord } from './soft-decoder.ts';
import { LOOK_AHEAD_BITS, type WordReader } from './word-reader.ts';

/** A word less doubtful than this needs no second reading, and sets what is expected after it. */
export const SURE_DOUBT = 1e-3;
/** A word more doubtful than this is lost, and nothing is learned from it. */
export const LOST_DOUBT = 0.5;
/** Each word's weight in a reader's standing. */
const STANDING_GAIN = 0.15;
/** A reader that has done this much worse than the best is not worth its time. */
const HOPELESS_STANDING = 4;
const WORDS_BETWEEN_CULLS = 6;
/** Log odds against a wrong parity bit, before and after this encoder has sent one. */
const RARE_BAD_PARITY_COST = 6;
const SEEN_BAD_PARITY_COST = 0.7;

/** Where a word lies, and what was known when it came. */
interface Occasion {
  /** In the batch: 0 for the sync word, then 1 to 16. */
  readonly index: number;
  readonly places: ReadonlyMap<WordReader, BitPlace>;
  readonly context: Context;
  readonly before: number | undefined;
}

/** One word of a burst, and a reading of it. */
export interface Slot extends Span, Decision {
  readonly occasion: Occasion;
  readonly snrDb: number;
  readonly surprise: number;
  readonly openingSurprise: number;
  readonly path: WordReader['path'];
}

interface Rival {
  readonly reader: WordReader;
  readonly calibration: Calibration;
  /** The running mean of its words' evidence. */
  standing: number;
}

/** Reads a burst word by word with several readers, so that each word has one reading and each page one record. */
export class WordSource {
  private rivals: Rival[];
  private count = 0;
  private context: Context = 'unknown';
  private before: number | undefined = undefined;
  private badParityCost = RARE_BAD_PARITY_COST;

  constructor(readers: readonly WordReader[]) {
    this.rivals = readers.map((reader) => ({ reader, calibration: new Calibration(), standing: 0 }));
  }

  /** The reader that has been doing best. */
  get leader(): WordReader {
    return this.rivals.reduce((best, other) => (other.standing > best.standing ? other : best)).reader;
  }

  /** The next word, if the audio up to `availableSamples` holds it. */
  next(availableSamples: number): Slot | undefined {
    const places = new Map<WordReader, BitPlace>();
    for (const { reader } of this.rivals) {
      const { place } = reader.clock;
      if (place.position + (WORD_BITS + LOOK_AHEAD_BITS) * place.period > availableSamples) return undefined;
      places.set(reader, place);
    }
    const index = this.count++ % (BATCH_WORDS + 1);
    const readings = this.readAll({ index, places, context: index === 0 ? 'sync' : this.context, before: this.before });
    const slot = this.choose(readings);
    // The first word was picked for looking like the sync word, and the readers were tuned on it.
    if (this.count > 1) this.rank(readings);
    this.learn(slot);
    return slot;
  }

  /** Reads a word again, with what has been learned since. */
  reread({ occasion }: Slot): Slot {
    return this.choose(this.readAll(occasion));
  }

  /**
   * Dismisses the readers to which the first word is not the sync word after all, and says whether the leader stays.
   * Inverted, or a bit out of step, codewords are still codewords: only the sync word tells.
   */
  checkFraming({ occasion }: Slot): boolean {
    const { leader } = this;
    const readings = this.readAll({ ...occasion, context: 'start' });
    this.rivals = this.rivals.filter((_, i) => readings[i].word === SYNC);
    return this.rivals.some(({ reader }) => reader === leader);
  }

  private readAll(occasion: Occasion): Slot[] {
    return this.rivals.map(({ reader, calibration }) => {
      const place = occasion.places.get(reader) ?? reader.clock.place;
      const soft = calibration.apply(reader.read(place, occasion.before));
      let certainty = 0;
      for (let i = 0; i < WORD_BITS; i++) certainty += Math.abs(soft.logOdds[i]);
      return Object.assign(decideWord(soft, occasion.context, this.badParityCost), {
        occasion,
        start: place.position / WIDE_RATE_HZ,
        end: (place.position + WORD_BITS * place.period) / WIDE_RATE_HZ,
        // In Gaussian noise the mean log odds are twice the signal-to-noise ratio of a bit.
        snrDb: powerToDb(certainty / WORD_BITS / 2),
        surprise: soft.surprise,
        openingSurprise: soft.openingSurprise,
        path: reader.path,
      });
    });
  }

  /** The surest reading, handicapped by its reader's standing. A rival that disagrees adds to the doubt. */
  private choose(readings: readonly Slot[]): Slot {
    if (readings.length === 1) return readings[0];
    const merits = readings.map(
      ({ evidence, doubt }, i) => this.rivals[i].standing + evidence + Math.log(1.001 - doubt),
    );
    const most = Math.max(...merits);
    const best = readings[merits.indexOf(most)];
    const against = readings.reduce(
      (sum, { word }, i) => sum + (word === best.word ? 0 : Math.exp(merits[i] - most)),
      0,
    );
    return { ...best, doubt: Math.max(best.doubt, against / (1 + against)) };
  }

  private rank(readings: readonly Slot[]): void {
    for (const [i, rival] of this.rivals.entries())
      rival.standing += STANDING_GAIN * (readings[i].evidence - rival.standing);
    if (this.count % WORDS_BETWEEN_CULLS !== 0) return;
    const least = Math.max(...this.rivals.map(({ standing }) => standing)) - HOPELESS_STANDING;
    this.rivals = this.rivals.filter(({ standing }) => standing >= least);
  }

  private learn({ word, sent, doubt, evidence, occasion }: Slot): void {
    const isKnown = doubt < LOST_DOUBT && evidence > 0;
    for (const { reader, calibration } of this.rivals) {
      if (isKnown) calibration.learn(sent);
      reader.advance(isKnown ? sent : undefined, this.before);
    }
    const isSure = doubt < 10 * SURE_DOUBT;
    this.before = isSure ? sent : undefined;
    if (isSure && (word ^ sent) === 1) this.badParityCost = SEEN_BAD_PARITY_COST;
    if (occasion.index > 0) this.context = isSure ? contextAfter(word) : 'unknown';
  }
}

function contextAfter(word: number): Context {
  return word === IDLE ? 'after-idle' : 'in-message';
}
