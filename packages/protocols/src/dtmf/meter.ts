import { GoertzelBank } from '@earshot/dsp/goertzel-bank.ts';
import { butterworth } from '@earshot/dsp/iir.ts';
import { kernels } from '@earshot/dsp/kernels/fastest.ts';
import type { ProductShape } from '@earshot/dsp/kernels/kernels.ts';
import { hannWindow } from '@earshot/dsp/windows.ts';
import { type AudioBlock, VOICE_BLOCK_SAMPLES, VOICE_RATE_HZ } from '../audio.ts';
import type { Meter } from '../protocol.ts';
import { COLUMNS_HZ, ROWS_HZ } from './tables.ts';

/** A reading is made every 5 ms, of the last 25 ms: short enough to show a pause of 20, long enough to part the rows. */
const HOP_SAMPLES = 40;
const WINDOW_HOPS = 5;
export const HOP_SECONDS = HOP_SAMPLES / VOICE_RATE_HZ;
export const WINDOW_SECONDS = WINDOW_HOPS * HOP_SECONDS;
export const HOPS_PER_BLOCK = VOICE_BLOCK_SAMPLES / HOP_SAMPLES;

/** A reading is the power of each row and each column, and then that of everything above the hum and CTCSS. */
export const TONE_COUNT = ROWS_HZ.length + COLUMNS_HZ.length;
export const READING_SIZE = TONE_COUNT + 1;

const HIGH_PASS_HZ = 350;
const [[GAIN, , , A1, A2]] = butterworth('high-pass', 2, HIGH_PASS_HZ, VOICE_RATE_HZ);
/** Keeps the filter's state from decaying into denormal numbers, which are many times slower. */
const BIAS = 1e-30;
const WINDOW = Float32Array.from(hannWindow(WINDOW_HOPS), (weight) => (2 * weight) / WINDOW_HOPS);
const SEGMENT_SIZE = 2 * TONE_COUNT;
const KEPT_HOPS = WINDOW_HOPS - 1;

/** The product that sums each window of a block, where a hop has so many values. */
function windowSums(hopSize: number): ProductShape {
  return { rows: 1, terms: WINDOW_HOPS, columns: HOPS_PER_BLOCK * hopSize, leftStride: 0, rightStride: hopSize };
}

const SEGMENT_SUMS = windowSums(SEGMENT_SIZE);
const POWER_SUMS = windowSums(1);

export class KeyMeter implements Meter {
  readonly size = HOPS_PER_BLOCK * READING_SIZE;
  /** The high-pass filter's last two inputs and last two outputs. */
  private readonly state = new Float64Array(4);
  private readonly bank = new GoertzelBank([...ROWS_HZ, ...COLUMNS_HZ], VOICE_RATE_HZ, HOP_SAMPLES);
  private readonly samples = new Float32Array(VOICE_BLOCK_SAMPLES);
  /** These two hold the end of the block before, and then this block. */
  private readonly segments = new Float32Array((KEPT_HOPS + HOPS_PER_BLOCK) * SEGMENT_SIZE);
  private readonly powers = new Float32Array(KEPT_HOPS + HOPS_PER_BLOCK);
  private readonly newSegments = this.segments.subarray(KEPT_HOPS * SEGMENT_SIZE);
  private readonly windowedTones = new Float32Array(SEGMENT_SUMS.columns);
  private readonly windowedPowers = new Float32Array(POWER_SUMS.columns);

  measure({ voice }: AudioBlock, readings: Float32Array): void {
    this.segments.copyWithin(0, HOPS_PER_BLOCK * SEGMENT_SIZE);
    this.powers.copyWithin(0, HOPS_PER_BLOCK);
    this.highPass(voice);
    this.bank.measure(this.samples, this.newSegments);
    this.sumWindows(readings);
  }

  /** Fills `samples` and `powers` in one pass, in a form whose steps wait half as long for each other as `IirFilter`'s. */
  private highPass(voice: Float32Array): void {
    const { samples, powers, state } = this;
    let x1 = state[0];
    let x2 = state[1];
    let y1 = state[2];
    let y2 = state[3];
    for (let hop = 0, i = 0; hop < HOPS_PER_BLOCK; hop++) {
      let sum = 0;
      for (const end = i + HOP_SAMPLES; i < end; i++) {
        const x = voice[i];
        const y = GAIN * (x - x1 - x1 + x2) + BIAS - A2 * y2 - A1 * y1;
        x2 = x1;
        x1 = x;
        y2 = y1;
        y1 = y;
        samples[i] = y;
        sum += y * y;
      }
      powers[KEPT_HOPS + hop] = sum / HOP_SAMPLES;
    }
    state[0] = x1;
    state[1] = x2;
    state[2] = y1;
    state[3] = y2;
  }

  private sumWindows(readings: Float32Array): void {
    const { windowedTones, windowedPowers } = this;
    kernels.multiply(SEGMENT_SUMS, WINDOW, this.segments, windowedTones);
    kernels.multiply(POWER_SUMS, WINDOW, this.powers, windowedPowers);
    for (let hop = 0, at = 0, written = 0; hop < HOPS_PER_BLOCK; hop++) {
      for (let tone = 0; tone < TONE_COUNT; tone++) {
        const re = windowedTones[at++];
        const im = windowedTones[at++];
        readings[written++] = (re * re + im * im) / 2;
      }
      readings[written++] = windowedPowers[hop];
    }
  }
}
