import { peakMagnitude, powerToDb } from '@earshot/dsp/levels.ts';
import { PowerSpectrum } from '@earshot/dsp/power-spectrum.ts';
import { SampleQueue } from '@earshot/dsp/sample-queue.ts';
import { VOICE_RATE_HZ } from '@earshot/protocols/audio.ts';

const FFT_SIZE = 512;
export const BIN_HZ = VOICE_RATE_HZ / FFT_SIZE;
/** A little past 3500 Hz, the highest paging tone. */
export const BINS = 236;
export const TOP_HZ = (BINS - 0.5) * BIN_HZ;

/**
 * A column is the spectrum's bins, then the waveform's peak, all as level bytes.
 * More is always louder, so columns merge by taking the greater byte, and a short tone survives any zoom.
 */
export const PEAK = BINS;
export const COLUMN_BYTES = BINS + 1;

/** A level byte of 255 is full scale, and 0 is silence. */
export const STEPS_PER_DB = 2;

export function byteToDb(byte: number): number {
  return (byte - 255) / STEPS_PER_DB;
}

/** Consecutive columns. Column n covers the time from n to n + 1 times `columnSeconds`. */
export interface Columns {
  readonly columnSeconds: number;
  readonly first: number;
  readonly bytes: Uint8ClampedArray;
}

export interface Resolution {
  readonly hopSamples: number;
  /** No shorter than the hop, and differing from it by an even number, so that it is centred on its column. */
  readonly windowSamples: number;
}

/** Turns a stream at the voice rate into columns. */
export class ColumnMaker {
  private readonly queue = new SampleQueue();
  private readonly spectrum: PowerSpectrum;
  private readonly power = new Float32Array(BINS);
  private readonly marginSamples: number;

  constructor(
    private readonly resolution: Resolution,
    private next: number,
  ) {
    this.spectrum = new PowerSpectrum(FFT_SIZE, resolution.windowSamples);
    this.marginSamples = (resolution.windowSamples - resolution.hopSamples) >> 1;
    this.pad();
  }

  push(samples: Float32Array): void {
    this.queue.append(samples);
  }

  /** Adds the silence that the windows at either end of the stream reach into. */
  pad(): void {
    this.queue.extend(this.marginSamples).fill(0);
  }

  /** The columns completed since the last call. */
  take(): Columns {
    const { queue, power, marginSamples } = this;
    const { hopSamples, windowSamples } = this.resolution;
    const count = Math.max(0, Math.floor((queue.length - windowSamples) / hopSamples) + 1);
    const bytes = new Uint8ClampedArray(count * COLUMN_BYTES);
    for (let offset = 0; offset < bytes.length; offset += COLUMN_BYTES) {
      const { samples } = queue;
      this.spectrum.measure(samples, power);
      for (let bin = 0; bin < BINS; bin++) bytes[offset + bin] = levelByte(power[bin]);
      bytes[offset + PEAK] = levelByte(peakMagnitude(samples.subarray(marginSamples, marginSamples + hopSamples)) ** 2);
      queue.drop(hopSamples);
    }
    this.next += count;
    return { columnSeconds: hopSamples / VOICE_RATE_HZ, first: this.next - count, bytes };
  }
}

function levelByte(power: number): number {
  return 255 + STEPS_PER_DB * powerToDb(power);
}
