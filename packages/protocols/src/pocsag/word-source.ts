import type { BitPlace } from '@earshot/dsp/bit-clock.ts';
import { powerToDb } from '@earshot/dsp/levels.ts';
import { WIDE_RATE_HZ } from '../audio.ts';
import type { Span } from '../record.ts';
import { BATCH_WORDS, IDLE, SYNC, WORD_BITS } from './codeword.ts';
import { type Context, type Decision, decideWord } from './soft-decoder.ts';
import { LOOK_AHEAD_BITS, type WordReader } from './word-reader.ts';

/** A word less doubtful than this needs no second reading, and sets what is expected after it. */
export const SURE_DOUBT = 1e-3;
/** A word more doubtful than this is lost, and nothing is learned from it. */
export const LOST_DOUBT = 0.5;
/** Each word's weight in a reader's standing. */
const STANDING_GAIN = 0.15;
/** A reader that has done this much worse than the best, after a batch, is not worth its time. */
const HOPELESS_STANDING = 4;
/** Log odds against a wrong parity bit, before and after this encoder has sent one. */
const RARE_BAD_PARITY_COST = 6;
const SEEN_BAD_PARITY_COST = 0.7;

/** One word's place in a burst, and the best reading of it. */
export interface Slot extends Span, Decision {
  /** In the batch: 0 for the sync word, then 1 to 16. */
  readonly index: number;
  readonly snrDb: number;
  readonly path: WordReader['path'];
  /** For reading it again. */
  readonly places: ReadonlyMap<WordReader, BitPlace>;
  readonly context: Context;
  readonly before: number | undefined;
}

/** Reads a burst word by word with several readers, so that each word has one reading and each page one record. */
export class WordSource {
  /** Each reader's running evidence. */
  private readonly standings: Map<WordReader, number>;
  private count = 0;
  private context: Context = 'unknown';
  private before: number | undefined;
  private badParityCost = RARE_BAD_PARITY_COST;

  constructor(readers: readonly WordReader[]) {
    this.standings = new Map(readers.map((reader) => [reader, 0]));
  }

  /** The reader that has been doing best. */
  get leader(): WordReader {
    return [...this.standings].reduce((best, other) => (other[1] > best[1] ? other : best))[0];
  }

  /** The next word, if the audio up to `availableSamples` holds it. */
  next(availableSamples: number): Slot | undefined {
    const places = new Map<WordReader, BitPlace>();
    for (const reader of this.standings.keys()) {
      const { place } = reader.clock;
      if (place.position + (WORD_BITS + LOOK_AHEAD_BITS) * place.period > availableSamples) return undefined;
      places.set(reader, place);
    }
    const index = this.count % (BATCH_WORDS + 1);
    const readings = this.readAll({ index, places, context: index === 0 ? 'sync' : this.context, before: this.before });
    const slot = this.choose(readings);
    // The first word was picked for looking like the sync word, and the equaliser was trained on it.
    if (this.count++ > 0) this.rank(readings);
    this.learn(slot);
    return slot;
  }

  /** Reads a word again, with what has been learned since. */
  reread(slot: Slot, context = slot.context): Slot {
    const again = this.choose(this.readAll({ ...slot, context }));
    return again.doubt < slot.doubt || again.path === slot.path || context !== slot.context ? again : slot;
  }

  private readAll({
    index,
    places,
    context,
    before,
  }: Pick<Slot, 'index' | 'places' | 'context' | 'before'>): Map<WordReader, Slot> {
    const readings = new Map<WordReader, Slot>();
    for (const [reader, place] of places) {
      if (!this.standings.has(reader)) continue;
      const soft = reader.read(place, before);
      let certainty = 0;
      for (let i = 0; i < WORD_BITS; i++) certainty += Math.abs(soft.logOdds[i]);
      const { word, sent, heard, doubt, messageChance, evidence, sentWrong } = decideWord(
        soft,
        context,
        this.badParityCost,
      );
      const start = place.position / WIDE_RATE_HZ;
      const end = start + (WORD_BITS * place.period) / WIDE_RATE_HZ;
      // In Gaussian noise the mean log odds are twice the signal-to-noise ratio of a bit.
      const snrDb = powerToDb(certainty / WORD_BITS / 2);
      const { path } = reader;
      readings.set(reader, {
        word,
        sent,
        heard,
        doubt,
        messageChance,
        evidence,
        sentWrong,
        start,
        end,
        index,
        snrDb,
        path,
        places,
        context,
        before,
      });
    }
    return readings;
  }

  /** The surest reading, handicapped by its reader's standing. A rival that disagrees adds to the doubt. */
  private choose(readings: ReadonlyMap<WordReader, Slot>): Slot {
    const merits = [...readings].map(([reader, slot]) => ({
      slot,
      merit: (this.standings.get(reader) ?? 0) + slot.evidence + Math.log(1 - slot.doubt + 1e-9),
    }));
    const best = merits.reduce((a, b) => (b.merit > a.merit ? b : a));
    let rivals = 0;
    for (const { slot, merit } of merits) if (slot.word !== best.slot.word) rivals += Math.exp(merit - best.merit);
    return rivals === 0 ? best.slot : { ...best.slot, doubt: Math.max(best.slot.doubt, rivals / (1 + rivals)) };
  }

  private rank(readings: ReadonlyMap<WordReader, Slot>): void {
    for (const [reader, { evidence }] of readings) {
      const standing = this.standings.get(reader) ?? 0;
      this.standings.set(reader, standing + STANDING_GAIN * (evidence - standing));
    }
    if (this.count % BATCH_WORDS !== 0) return;
    const least = Math.max(...this.standings.values()) - HOPELESS_STANDING;
    for (const [reader, standing] of this.standings) if (standing < least) this.standings.delete(reader);
  }

  private learn({ word, sent, doubt, index, evidence }: Slot): void {
    const isFirst = this.count === 1;
    const known = doubt < LOST_DOUBT && evidence > 0 ? sent : undefined;
    for (const reader of this.standings.keys()) reader.advance(known ?? (isFirst ? SYNC : undefined), this.before);
    const isSure = doubt < 10 * SURE_DOUBT;
    this.before = isSure ? sent : undefined;
    if (isSure && (word ^ sent) === 1) this.badParityCost = SEEN_BAD_PARITY_COST;
    if (index > 0) this.context = isSure ? contextAfter(word) : 'unknown';
  }
}

function contextAfter(word: number): Context {
  return word === IDLE ? 'after-idle' : 'in-message';
}
