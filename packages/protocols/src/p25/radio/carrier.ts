import { shiftDown } from '@earshot/dsp/shift-down.ts';
import { kaiser, sinc } from '@earshot/dsp/windows.ts';
import { WIDE_RATE_HZ } from '../../audio.ts';
import { frameSymbols } from '../coding/frame.ts';
import { BLOCK_DIBITS } from '../coding/trellis.ts';
import { MOST_DATA_BLOCKS } from '../messages/envelope.ts';
import type { Points } from './points.ts';
import { type KnownLevels, SAMPLES_PER_SYMBOL } from './symbols.ts';

export const LONGEST_FRAME_SYMBOLS = frameSymbols((1 + MOST_DATA_BLOCKS) * BLOCK_DIBITS);
/** Room on both sides of a frame, for the filters, the clock's error and the search for timing. */
export const MARGIN_SAMPLES = 32;
export const MOST_SAMPLES = LONGEST_FRAME_SYMBOLS * SAMPLES_PER_SYMBOL + 2 * MARGIN_SAMPLES;

/** Where frames come from: discriminator audio, or the baseband of an IQ recording. Positions are in wide samples. */
export interface CarrierSource {
  /** Looks closer at what may be a new signal's sync word. Returns where it starts, having set itself up to read it. */
  acquire(near: number): number | undefined;
  /** Sets itself up for one more frame of the signal last learnt. */
  resume(): void;
  /** Fills the carrier from `carrier.origin`, the right way up and roughly on frequency. */
  fill(carrier: Carrier, start: number): void;
  /** The frame last filled was real, and these are its symbols. */
  learn(start: number, spacing: number, known: KnownLevels): void;
}

/** A frame's carrier, timed and on frequency, and its points. */
export interface SampledFrame {
  readonly carrier: Carrier;
  readonly start: number;
  readonly spacing: number;
  readonly points: Points;
  /** Of the points, as a ratio of powers. */
  readonly snr: number;
}

const TAPS = 24;
const FRACTION_BITS = 4;
const FRACTIONS = 1 << FRACTION_BITS;

/** One row of taps for each fraction of a sample. */
function designFilter(cutOffHz: number, kaiserBeta: number): Float32Array {
  return Float32Array.from({ length: FRACTIONS * TAPS }, (_, at) => {
    const distance = (at % TAPS) - (TAPS / 2 - 1) - Math.floor(at / TAPS) / FRACTIONS;
    return sinc((2 * cutOffHz * distance) / WIDE_RATE_HZ) * kaiser(distance / (TAPS / 2), kaiserBeta);
  });
}

/** For decoding. Measured in simulation: any narrower bends the symbols more than it takes away noise. */
const NARROW_FILTER = designFilter(2900, 4);
/** For showing a signal as it is. */
export const WIDE_FILTER = designFilter(5500, 6);

/** One frame's stretch of complex signal. */
export class Carrier {
  readonly i = new Float32Array(MOST_SAMPLES);
  readonly q = new Float32Array(MOST_SAMPLES);
  /** The position of the first sample. */
  origin = NaN;
  length = 0;

  load(source: CarrierSource, start: number, symbols: number): void {
    this.origin = Math.round(start) - MARGIN_SAMPLES;
    this.length = symbols * SAMPLES_PER_SYMBOL + 2 * MARGIN_SAMPLES;
    source.fill(this, start);
  }

  /** Takes out an offset of frequency. */
  retune(radiansPerSymbol: number): void {
    shiftDown(this.i, this.q, this.length, radiansPerSymbol / SAMPLES_PER_SYMBOL);
  }

  /** Filters the signal, and samples it before and after each symbol. */
  sample(start: number, spacing: number, symbols: number, points: Points, filter = NARROW_FILTER): void {
    const { i, q } = this;
    for (let k = 0; k <= symbols; k++) {
      const fine = Math.round((start - this.origin + k * spacing) * FRACTIONS);
      const first = (fine >> FRACTION_BITS) - (TAPS / 2 - 1);
      const row = (fine & (FRACTIONS - 1)) * TAPS;
      let re = 0;
      let im = 0;
      for (let tap = row, n = first; tap < row + TAPS; tap += 2, n += 2) {
        const even = filter[tap];
        const odd = filter[tap + 1];
        re += even * i[n] + odd * i[n + 1];
        im += even * q[n] + odd * q[n + 1];
      }
      points.re[k] = re;
      points.im[k] = im;
    }
    points.symbols = symbols;
  }
}
