import { insertInOrder } from '@earshot/dsp/insert-in-order.ts';
import { PowerSpectrum } from '@earshot/dsp/power-spectrum.ts';
import { HANN_NOISE_BINS, isPeak, noiseFloor, peakPosition, peakPower } from '@earshot/dsp/spectral-peaks.ts';
import { type AudioBlock, VOICE_BLOCK_SAMPLES, VOICE_RATE_HZ } from '../audio.ts';
import type { Meter } from '../protocol.ts';

const WINDOW_SAMPLES = 512;
export const WINDOW_SECONDS = WINDOW_SAMPLES / VOICE_RATE_HZ;
const BIN_HZ = VOICE_RATE_HZ / WINDOW_SAMPLES;
/** The width of the noise that a peak's `snr` is taken against. */
export const PEAK_WIDTH_HZ = HANN_NOISE_BINS * BIN_HZ;

/** Seven bands from 80 to 3580 Hz, each with its own floor, since de-emphasis tilts the noise by 20 dB. */
const FIRST_BIN = 5;
const BAND_BINS = 32;
const BANDS = 7;
/** Noise alone gives about three such peaks a block; a tone 13 dB under the noise in 5 kHz misses one block in 20. */
const LEAST_SNR = 4;
export const MOST_PEAKS = 20;

/** The readings: a count, the noise per hertz, then three numbers for each peak. */
const HEADER = 2;

/** A line in one block's spectrum. Objects of this class are filled anew for each block. */
export class Peak {
  frequencyHz = NaN;
  power = NaN;
  snr = NaN;

  /** Peaks are numbered from low to high. */
  read(readings: Float32Array, index: number): void {
    const at = HEADER + 3 * index;
    this.frequencyHz = readings[at];
    this.power = readings[at + 1];
    this.snr = readings[at + 2];
  }
}

export function peakCountIn(readings: Float32Array): number {
  return readings[0];
}

export function noisePerHzIn(readings: Float32Array): number {
  return readings[1];
}

/** The lines in the spectrum of the last 64 ms. */
export class PeakMeter implements Meter {
  readonly size = HEADER + 3 * MOST_PEAKS;
  private readonly spectrum = new PowerSpectrum(WINDOW_SAMPLES);
  private readonly window = new Float32Array(WINDOW_SAMPLES);
  private readonly power = new Float32Array(FIRST_BIN + BANDS * BAND_BINS + 1);
  /** In rising order. */
  private readonly floors = new Float64Array(BANDS);

  measure({ voice }: AudioBlock, readings: Float32Array): void {
    const { window } = this;
    window.copyWithin(0, VOICE_BLOCK_SAMPLES).set(voice, WINDOW_SAMPLES - VOICE_BLOCK_SAMPLES);
    this.spectrum.measure(window, this.power);
    this.pickPeaks(readings);
  }

  private pickPeaks(readings: Float32Array): void {
    const { power, floors, size } = this;
    let at = HEADER;
    for (let band = 0; band < BANDS; band++) {
      const first = FIRST_BIN + band * BAND_BINS;
      const end = first + BAND_BINS;
      const floor = noiseFloor(power, first, end);
      const least = LEAST_SNR * floor;
      insertInOrder(floors, band, floor);
      for (let bin = first; bin < end; bin++) {
        if (power[bin] < least || !isPeak(power, bin) || at === size) continue;
        readings[at++] = peakPosition(power, bin) * BIN_HZ;
        readings[at++] = peakPower(power, bin);
        readings[at++] = power[bin] / floor;
      }
    }
    readings[0] = (at - HEADER) / 3;
    readings[1] = floors[BANDS >> 1] / PEAK_WIDTH_HZ;
  }
}
