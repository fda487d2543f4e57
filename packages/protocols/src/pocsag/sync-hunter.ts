import { FskDemodulator } from '@earshot/dsp/fsk-demodulator.ts';
import { History } from '@earshot/dsp/history.ts';
import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { countOnes } from '@earshot/dsp/numbers.ts';
import { BLOCK_SECONDS, WIDE_RATE_HZ } from '../audio.ts';
import { type Baud, bitsOf, SYNC, WORD_BITS } from './codeword.ts';

const { PHASES } = FskDemodulator;
/** The soft bits from a word's first bit to its last. */
const SPAN = PHASES * (WORD_BITS - 1) + 1;
/** Wrong signs beyond which a place is not worth a correlation: that lets through about one in a hundred. */
const MOST_WRONG_SIGNS = 8;
/** White noise passes about once in 100,000 places; a sync word, from about 1 dB a bit. */
const LEAST_MATCH = 0.75;
/** A poorer match will do after reversals that match this well: together they are as rare. */
const LEAST_MATCH_AFTER_LEAD = 0.5;
const LEAST_LEAD_MATCH = 0.45;
export const LEAD_BITS = 96;
/** A learned shape has three values a bit, so chance does less for it; and a room's echo differs each time. */
const LEAST_LEARNED_MATCH = 0.72;

/** How the sync word looks among the soft bits: one value every `stride`, with zero mean and unit energy. */
interface Shape {
  readonly values: Float32Array;
  readonly stride: number;
  /** Of one value a bit: a set bit for a negative one. */
  readonly signs: number;
}

const PLAIN: Shape = {
  values: Float32Array.from(bitsOf(SYNC), (bit) => (1 - 2 * bit) / Math.sqrt(WORD_BITS)),
  stride: PHASES,
  signs: SYNC,
};

export interface SyncMatch {
  /** Of the word's start, in wide samples. */
  readonly position: number;
  /** The normalised correlation, without its sign. */
  readonly match: number;
  /** Found by the shape that an earlier burst had. */
  readonly learned: boolean;
  /** Reversals came before it, though they may have been too weak to wake the preamble's detector. */
  readonly hasLead?: boolean;
}

/** Watches one rate's soft bits for the sync word: as a tap gives it, and as the last loudspeaker did. */
export class SyncHunter {
  private readonly step: number;
  private readonly soft: History;
  /** For each phase, the signs of the last 32 bits. */
  private readonly signs = new Int32Array(PHASES);
  /** One block's soft bits, also as integers: a sign taken from the top bit costs no unpredictable branch. */
  private readonly fresh: Float32Array;
  private readonly freshBits: Int32Array;
  private learned: Shape | undefined = undefined;

  constructor(baud: Baud, historySeconds: number) {
    this.step = WIDE_RATE_HZ / baud / PHASES;
    this.soft = new History(historySeconds * baud * PHASES);
    this.fresh = new Float32Array(Math.ceil(BLOCK_SECONDS * baud * PHASES) + 1);
    this.freshBits = new Int32Array(this.fresh.buffer);
  }

  /** Reports each place that matches; a true sync word gives two or three that touch. */
  push(softBits: Float32Array, onMatch: (match: SyncMatch) => void): void {
    const { signs, learned } = this;
    const firstEnd = this.soft.end + 1;
    const learnedSigns = learned ? learned.signs : SYNC;
    this.soft.append(softBits);
    this.fresh.set(softBits);
    for (
      let i = 0, phase = ((firstEnd - 1) % PHASES) | 0;
      i < softBits.length;
      i++, phase = phase === PHASES - 1 ? 0 : phase + 1
    ) {
      const word = (signs[phase] = (signs[phase] << 1) | (this.freshBits[i] >>> 31));
      const wrong = countOnes(word ^ SYNC);
      if (wrong <= MOST_WRONG_SIGNS || wrong >= WORD_BITS - MOST_WRONG_SIGNS) this.tryPlain(firstEnd + i, onMatch);
      if (learned && countOnes(word ^ learnedSigns) <= MOST_WRONG_SIGNS) {
        const match = this.matchAt(firstEnd + i, learned);
        if (match > LEAST_LEARNED_MATCH) onMatch({ position: this.positionOf(firstEnd + i), match, learned: true });
      }
    }
  }

  /** The best plain match that starts between two positions, however poor. */
  bestBetween(from: number, to: number): SyncMatch {
    let best = { position: from, match: 0, learned: false };
    for (let end = this.endOf(from); end <= this.endOf(to); end++) {
      const match = this.matchAt(end, PLAIN);
      if (match > best.match) best = { position: this.positionOf(end), match, learned: false };
    }
    return best;
  }

  /** Takes the shape of a sync word that is known to start here. */
  learn(position: number): void {
    // Of the three timings, the one whose bits are loudest has the surest signs.
    const [heard] = [-1, 0, 1]
      .map((shift) => this.soft.read(this.endOf(position) + shift - SPAN, new Float32Array(SPAN)))
      .sort((a, b) => loudness(b) - loudness(a));
    const mean = heard.reduce((sum, value) => sum + value) / SPAN;
    const size = Math.hypot(...heard.map((value) => value - mean));
    if (size === 0) return;
    const signs = heard.reduce((word, value, i) => (i % PHASES === 0 ? (word << 1) | Number(value < 0) : word), 0);
    this.learned = { values: heard.map((value) => (value - mean) / size), stride: 1, signs };
  }

  private tryPlain(end: number, onMatch: (match: SyncMatch) => void): void {
    const match = this.matchAt(end, PLAIN);
    const hasLead = match > LEAST_MATCH_AFTER_LEAD && this.leadsInto(end, match);
    if (hasLead || match > LEAST_MATCH) onMatch({ position: this.positionOf(end), match, learned: false, hasLead });
  }

  private leadsInto(end: number, syncMatch: number): boolean {
    let product = 0;
    let squares = SILENT_POWER;
    for (let bit = 0; bit < LEAD_BITS; bit++) {
      const value = this.soft.at(end - SPAN - (bit + 1) * PHASES);
      product += bit % 2 === 0 ? value : -value;
      squares += value * value;
    }
    const leadMatch = Math.abs(product) / Math.sqrt(LEAD_BITS * squares);
    // In one signal both match about as well; inside a strong preamble, only the reversals do.
    return leadMatch > LEAST_LEAD_MATCH && syncMatch > LEAST_MATCH * leadMatch;
  }

  private endOf(position: number): number {
    return Math.round(position / this.step) + SPAN;
  }

  private positionOf(end: number): number {
    return (end - SPAN) * this.step;
  }

  private matchAt(end: number, { values, stride }: Shape): number {
    let product = 0;
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < values.length; i++) {
      const value = this.soft.at(end - SPAN + i * stride);
      product += value * values[i];
      sum += value;
      squares += value * value;
    }
    const energy = Math.max(squares - (sum * sum) / values.length, 1e-4 * squares) + SILENT_POWER;
    return Math.abs(product) / Math.sqrt(energy);
  }
}

function loudness(softBits: Float32Array): number {
  return softBits.reduce((sum, value, i) => (i % PHASES === 0 ? sum + Math.abs(value) : sum), 0);
}
