import { butterworth, filtered } from '@earshot/dsp/iir.ts';
import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { LOW_RATE_HZ } from '../audio.ts';
import { dcsWord, wordLevels } from './dcs-word.ts';
import { DCS_BAUD, DCS_WORD_BITS } from './tables.ts';

export const WORD_SAMPLES = (DCS_WORD_BITS * LOW_RATE_HZ) / DCS_BAUD;

const POINTS_PER_BIT = 16;
const POINTS = DCS_WORD_BITS * POINTS_PER_BIT;
const POINTS_PER_SAMPLE = POINTS / WORD_SAMPLES;
/** A transmitter's filter spreads an edge over about 2 ms. */
const EDGE_POINTS = 5;

export interface Comparison {
  /** The correlation, from -1 to 1. */
  readonly fit: number;
  readonly gain: number;
  /** The mean squares of the code, and of what is left over. */
  readonly power: number;
  readonly noise: number;
}

/** A code as it arrives: with rounded edges, and drooping. */
export class DcsWaveform {
  private readonly points: Float32Array;

  constructor(
    readonly code: string,
    droopHz: number,
  ) {
    const levels = wordLevels(dcsWord(code));
    // Two words, of which the first lets the filter settle.
    const rounded = new Float32Array(2 * POINTS).map((_, point) => {
      let sum = 0;
      for (let k = 0; k < EDGE_POINTS; k++) {
        sum += levels[Math.floor((point + POINTS + k - (EDGE_POINTS >> 1)) / POINTS_PER_BIT) % DCS_WORD_BITS];
      }
      return sum / EDGE_POINTS;
    });
    this.points = filtered(rounded, butterworth('high-pass', 1, droopHz, DCS_BAUD * POINTS_PER_BIT)).subarray(POINTS);
  }

  /** Its value so many samples after the start of a word. */
  at(position: number): number {
    const point = Math.floor(position * POINTS_PER_SAMPLE);
    return this.points[point - POINTS * Math.floor(point / POINTS)];
  }

  /** Holds it against samples, of which the first lies `position` after the start of a word. */
  compare(samples: Float32Array, position: number): Comparison {
    let product = 0;
    let ownEnergy = 0;
    let energy = SILENT_POWER;
    const first = position * POINTS_PER_SAMPLE;
    let point = first - POINTS * Math.floor(first / POINTS);
    for (let i = 0; i < samples.length; i++, point += POINTS_PER_SAMPLE) {
      if (point >= POINTS) point -= POINTS;
      const value = this.points[point | 0];
      product += value * samples[i];
      ownEnergy += value * value;
      energy += samples[i] * samples[i];
    }
    const gain = product / ownEnergy;
    const power = (gain * product) / samples.length;
    return { fit: product / Math.sqrt(ownEnergy * energy), gain, power, noise: energy / samples.length - power };
  }
}
