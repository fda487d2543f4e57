import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { PowerSpectrum } from '@earshot/dsp/power-spectrum.ts';
import { Scratch } from '@earshot/dsp/scratch.ts';
import { VOICE_RATE_HZ } from '../audio.ts';

const WINDOW_SAMPLES = 256;
const HOP_SAMPLES = 192;
const BIN_HZ = VOICE_RATE_HZ / WINDOW_SAMPLES;
const HANN_BANDWIDTH_HZ = 1.5 * BIN_HZ;
/** From 280 Hz to 3.4 kHz. */
const FIRST_BIN = 9;
const BINS = 110;
/** Wide enough for a steady estimate, narrow enough to follow de-emphasis. */
const REACH_BINS = 6;
/** Values above this many times the estimate are tones. What is left of an exponential has this share of its mean. */
const OUTLIER = 4;
const TRIMMED_SHARE = 1 - OUTLIER / Math.expm1(OUTLIER);
const PASSES = 4;
const STRAY = 6;
const TONE_SKIRT_BINS = 2.5;

/** The density of the noise under some tones, by frequency. */
export class NoiseProfile {
  private readonly spectrum = new PowerSpectrum(WINDOW_SAMPLES);
  private readonly levels = new Float64Array(BINS);
  /** Running totals over the bins, of the values kept and of their number. */
  private readonly totals = new Float64Array(BINS + 1);
  private readonly counts = new Float64Array(BINS + 1);
  private readonly scratch = new Scratch();
  private frames: Float32Array[] = [];
  /** Those of the latest estimate. */
  private chosen: Float32Array[] = [];

  load(samples: Float32Array): void {
    const count = Math.max(0, Math.floor((samples.length - WINDOW_SAMPLES) / HOP_SAMPLES) + 1);
    const spectrogram = this.scratch.take(count * BINS);
    this.frames = Array.from({ length: count }, (_, frame) => {
      const power = spectrogram.subarray(frame * BINS, (frame + 1) * BINS);
      this.spectrum.measure(samples.subarray(frame * HOP_SAMPLES, frame * HOP_SAMPLES + WINDOW_SAMPLES), power);
      return power;
    });
  }

  /** From the samples between two positions, digital silence left out. */
  estimate(from: number, to: number): void {
    const frameAt = (position: number): number => Math.max(0, Math.round(position / HOP_SAMPLES));
    this.chosen = this.frames.slice(frameAt(from), frameAt(to)).filter((power) => power[BINS >> 1] > SILENT_POWER);
    const levels = this.levels.fill(Infinity);
    const { totals, counts } = this;
    for (let pass = 0; pass < PASSES; pass++) {
      totals.fill(0);
      counts.fill(0);
      for (const power of this.chosen) {
        for (let k = 0; k < BINS; k++) {
          if (power[k] > OUTLIER * levels[k]) continue;
          totals[k + 1] += power[k];
          counts[k + 1]++;
        }
      }
      for (let k = 0; k < BINS; k++) {
        totals[k + 1] += totals[k];
        counts[k + 1] += counts[k];
      }
      for (let k = 0; k < BINS; k++) {
        const first = Math.max(0, k - REACH_BINS);
        const end = Math.min(BINS, k + REACH_BINS + 1);
        const trimmedMean = (totals[end] - totals[first]) / Math.max(1, counts[end] - counts[first]);
        levels[k] = Math.max(trimmedMean / TRIMMED_SHARE, SILENT_POWER);
      }
    }
  }

  /** In power a hertz. */
  densityAt(frequencyHz: number): number {
    return this.levels[Math.min(BINS - 1, Math.round(frequencyHz / BIN_HZ))] / HANN_BANDWIDTH_HZ;
  }

  /**
   * The share of the estimate's spectrogram, away from these frequencies, that stands far above the profile.
   * It is 0.0025 for Gaussian noise, and many times that for a voice or music.
   */
  strayShare(frequenciesHz: readonly number[]): number {
    let strays = 0;
    let cells = 0;
    for (let k = FIRST_BIN; k < BINS; k++) {
      if (frequenciesHz.some((hz) => Math.abs(hz / BIN_HZ - k) < TONE_SKIRT_BINS)) continue;
      for (const power of this.chosen) if (power[k] > STRAY * this.levels[k]) strays++;
      cells += this.chosen.length;
    }
    return strays / Math.max(1, cells);
  }
}
