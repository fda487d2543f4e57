import { FskDemodulator } from '@earshot/dsp/fsk-demodulator.ts';
import { History } from '@earshot/dsp/history.ts';
import { kernels } from '@earshot/dsp/kernels/fastest.ts';
import type { WordSearch } from '@earshot/dsp/kernels/kernels.ts';
import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { WIDE_RATE_HZ } from '../audio.ts';
import { type Baud, bitsOf, SYNC, WORD_BITS } from './codeword.ts';
import { mostSoftBits } from './meter.ts';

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
  readonly signs: WordSearch;
}

const PLAIN: Shape = {
  values: Float32Array.from(bitsOf(SYNC), (bit) => (1 - 2 * bit) / Math.sqrt(WORD_BITS)),
  stride: PHASES,
  signs: { word: SYNC | 0, bits: WORD_BITS, stride: PHASES, mostWrongBits: MOST_WRONG_SIGNS, eitherWay: true },
};

export interface SyncMatch {
  /** Of the word's start, in wide samples. */
  readonly position: number;
  /** The normalised correlation, without its sign. */
  readonly match: number;
  /** Found by the shape that an earlier burst had. */
  readonly learned: boolean;
  /** Reversals came before it, though they may have been too weak to wake the preamble's detector. */
  readonly hasLead: boolean;
}

/** Watches one rate's soft bits for the sync word: as a tap gives it, and as the last loudspeaker did. */
export class SyncHunter {
  private readonly step: number;
  private readonly soft: History;
  /** Room for every word that ends in one block, and for the places among them that are worth a correlation. */
  private readonly recent: Float32Array;
  private readonly places: Float32Array;
  private readonly lead = new Float32Array(LEAD_BITS * PHASES);
  private learned: Shape | undefined = undefined;

  constructor(baud: Baud, historySeconds: number) {
    this.step = WIDE_RATE_HZ / baud / PHASES;
    this.soft = new History(historySeconds * baud * PHASES);
    this.recent = new Float32Array(SPAN - 1 + mostSoftBits(baud));
    this.places = new Float32Array(mostSoftBits(baud));
  }

  /** Reports each place that matches; a true sync word gives two or three that touch. */
  push(softBits: Float32Array, onMatch: (match: SyncMatch) => void): void {
    const { places, learned } = this;
    const first = this.soft.end - SPAN + 1;
    this.soft.append(softBits);
    const recent = this.soft.read(first, this.recent.subarray(0, SPAN - 1 + softBits.length));
    for (let i = 0, count = kernels.findWord(PLAIN.signs, recent, places); i < count; i++) {
      const match = matchAt(recent, places[i] | 0, PLAIN);
      const start = first + places[i];
      const hasLead = match > LEAST_MATCH_AFTER_LEAD && this.leadsInto(start, match);
      if (hasLead || match > LEAST_MATCH) onMatch({ position: start * this.step, match, learned: false, hasLead });
    }
    if (!learned) return;
    for (let i = 0, count = kernels.findWord(learned.signs, recent, places); i < count; i++) {
      const match = matchAt(recent, places[i] | 0, learned);
      const position = (first + places[i]) * this.step;
      if (match > LEAST_LEARNED_MATCH) onMatch({ position, match, learned: true, hasLead: false });
    }
  }

  /** The best plain match that starts between two positions, however poor. */
  bestBetween(from: number, to: number): Pick<SyncMatch, 'position' | 'match'> {
    const first = Math.round(from / this.step);
    const softBits = this.soft.read(first, new Float32Array(Math.round(to / this.step) - first + SPAN));
    let best = { position: from, match: 0 };
    for (let place = 0; place + SPAN <= softBits.length; place++) {
      const match = matchAt(softBits, place, PLAIN);
      if (match > best.match) best = { position: (first + place) * this.step, match };
    }
    return best;
  }

  /** Takes the shape of a sync word that is known to start here. */
  learn(position: number): void {
    // Of the three timings, the one whose bits are loudest has the surest signs.
    const [heard] = [-1, 0, 1]
      .map((shift) => this.soft.read(Math.round(position / this.step) + shift, new Float32Array(SPAN)))
      .sort((a, b) => loudness(b) - loudness(a));
    const mean = heard.reduce((sum, value) => sum + value) / SPAN;
    const size = Math.hypot(...heard.map((value) => value - mean));
    if (size === 0) return;
    const word = heard.reduce((bits, value, i) => (i % PHASES === 0 ? (bits << 1) | Number(value < 0) : bits), 0);
    const signs = { ...PLAIN.signs, word, eitherWay: false };
    this.learned = { values: heard.map((value) => (value - mean) / size), stride: 1, signs };
  }

  private leadsInto(start: number, syncMatch: number): boolean {
    const lead = this.soft.read(start - this.lead.length, this.lead);
    let product = 0;
    let squares = SILENT_POWER;
    for (let at = 0; at < lead.length; at += 2 * PHASES) {
      const one = lead[at];
      const zero = lead[at + PHASES];
      product += zero - one;
      squares += zero * zero + one * one;
    }
    const leadMatch = Math.abs(product) / Math.sqrt(LEAD_BITS * squares);
    // In one signal both match about as well; inside a strong preamble, only the reversals do.
    return leadMatch > LEAST_LEAD_MATCH && syncMatch > LEAST_MATCH * leadMatch;
  }
}

function matchAt(softBits: Float32Array, first: number, { values, stride }: Shape): number {
  let product = 0;
  let sum = 0;
  let squares = 0;
  for (let i = 0, at = first; i < values.length; i++, at += stride) {
    const value = softBits[at];
    product += value * values[i];
    sum += value;
    squares += value * value;
  }
  const energy = Math.max(squares - (sum * sum) / values.length, 1e-4 * squares) + SILENT_POWER;
  return Math.abs(product) / Math.sqrt(energy);
}

function loudness(softBits: Float32Array): number {
  return softBits.reduce((sum, value, i) => (i % PHASES === 0 ? sum + Math.abs(value) : sum), 0);
}
