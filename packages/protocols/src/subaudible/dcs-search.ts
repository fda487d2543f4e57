import { LOW_RATE_HZ } from '../audio.ts';
import { DcsWaveform, WORD_SAMPLES } from './dcs-waveform.ts';
import { dcsWord } from './dcs-word.ts';
import type { Listening } from './listening.ts';
import { HIGH_PASS_HZ } from './meter.ts';
import { DCS_BAUD, DCS_CODES, DCS_WORD_BITS } from './tables.ts';

const WORDS_HEARD = 3;
export const SEARCH_SAMPLES = Math.floor(WORDS_HEARD * WORD_SAMPLES);
const BIT_SAMPLES = LOW_RATE_HZ / DCS_BAUD;
const WORD_MASK = 2 ** DCS_WORD_BITS - 1;

/** A code as strong as the noise repeats with 0.5; noise alone stays within 0.15 of nothing. */
const LEAST_REPETITION = 0.35;
/** A sine fits no code better than 0.72, and a code's nearest neighbour differs in 7 bits and so fits with 0.4. */
const LEAST_FIT = 0.78;
/** A receiver or sound card makes the bits droop. Each of these corners, with the meter's own, is tried. */
const DROOPS_HZ = [0, 10, 25, 50].map((hz) => hz + HIGH_PASS_HZ);

interface Rotation {
  readonly code: string;
  /** The bit of the code's word that comes first. */
  readonly firstBit: number;
}

let rotations: ReadonlyMap<number, Rotation> | undefined;

/** There is no sync word, so a word may be heard from any of its bits. */
function rotationOf(word: number): Rotation | undefined {
  rotations ??= new Map(
    DCS_CODES.flatMap((code) => {
      const sent = dcsWord(code);
      return Array.from({ length: DCS_WORD_BITS }, (_, firstBit) => {
        const heard = ((sent >>> firstBit) | (sent << (DCS_WORD_BITS - firstBit))) & WORD_MASK;
        return [heard, { code, firstBit }] as const;
      });
    }),
  );
  return rotations.get(word);
}

export interface DcsSighting {
  readonly waveform: DcsWaveform;
  /** The position of a sample at which a word begins. */
  readonly origin: number;
  readonly fit: number;
}

/** Looks for a code in the last three words' time. */
export class DcsSearch {
  private readonly samples = new Float32Array(SEARCH_SAMPLES);
  private readonly bits = new Float64Array(DCS_WORD_BITS);
  private readonly levels = new Float64Array(DCS_WORD_BITS);

  /** At most one for each code and droop. */
  private readonly waveforms = new Map<string, DcsWaveform>();

  constructor(private readonly listening: Listening) {}

  search(): DcsSighting | undefined {
    const first = this.listening.low.end - SEARCH_SAMPLES;
    const samples = this.listening.low.read(first, this.samples);
    if (!repeatsEachWord(samples)) return undefined;
    let best: DcsSighting | undefined;
    for (let offset = 0; offset < BIT_SAMPLES; offset++) {
      this.sumBits(offset);
      for (const droopHz of DROOPS_HZ) {
        const rotation = rotationOf(sliced(this.bits, droopHz, this.levels));
        if (!rotation) continue;
        const waveform = this.waveformOf(rotation.code, droopHz);
        const origin = first + offset - rotation.firstBit * BIT_SAMPLES;
        const { fit } = waveform.compare(samples, first - origin);
        if (fit > (best?.fit ?? LEAST_FIT)) best = { waveform, origin, fit };
      }
    }
    return best;
  }

  private waveformOf(code: string, droopHz: number): DcsWaveform {
    const key = `${code} ${droopHz}`;
    const waveform = this.waveforms.get(key) ?? new DcsWaveform(code, droopHz);
    this.waveforms.set(key, waveform);
    return waveform;
  }

  /** Adds up each bit over all the words heard. */
  private sumBits(offset: number): void {
    const { samples, bits } = this;
    bits.fill(0);
    for (let bit = 0; offset + (bit + 1) * BIT_SAMPLES <= samples.length + BIT_SAMPLES / 2; bit++) {
      const from = Math.ceil(offset + bit * BIT_SAMPLES);
      const to = Math.min(samples.length, Math.ceil(offset + (bit + 1) * BIT_SAMPLES));
      let sum = 0;
      for (let i = from; i < to; i++) sum += samples[i];
      bits[bit % DCS_WORD_BITS] += sum / (to - from);
    }
  }
}

function repeatsEachWord(samples: Float32Array): boolean {
  const lag = Math.round(WORD_SAMPLES);
  let product = 0;
  let energy = 0;
  for (let i = lag; i < samples.length; i++) {
    product += samples[i] * samples[i - lag];
    energy += samples[i] * samples[i] + samples[i - lag] * samples[i - lag];
  }
  return 2 * product > LEAST_REPETITION * energy;
}

/** The word that these bits make once a droop is undone, which takes adding their running sum. */
function sliced(bits: Float64Array, droopHz: number, levels: Float64Array): number {
  const leak = (2 * Math.PI * droopHz) / DCS_BAUD;
  const mean = meanOf(bits);
  for (let bit = 0, sum = 0; bit < bits.length; bit++) {
    const level = bits[bit] - mean;
    levels[bit] = level + leak * (sum + level / 2);
    sum += level;
  }
  const middle = meanOf(levels);
  let word = 0;
  for (let bit = 0; bit < levels.length; bit++) word |= Number(levels[bit] > middle) << bit;
  return word;
}

function meanOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}
