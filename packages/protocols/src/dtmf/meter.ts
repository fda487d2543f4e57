import { GoertzelBank } from '@earshot/dsp/goertzel-bank.ts';
import { butterworth, IirFilter } from '@earshot/dsp/iir.ts';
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
const SEGMENT_SIZE = 2 * TONE_COUNT;
const KEPT_HOPS = WINDOW_HOPS - 1;

export class KeyMeter implements Meter {
  readonly size = HOPS_PER_BLOCK * READING_SIZE;
  private readonly highPass = new IirFilter(butterworth('high-pass', 2, HIGH_PASS_HZ, VOICE_RATE_HZ));
  private readonly bank = new GoertzelBank([...ROWS_HZ, ...COLUMNS_HZ], VOICE_RATE_HZ, HOP_SAMPLES);
  private readonly weights = hannWindow(WINDOW_HOPS).map((weight) => (2 * weight) / WINDOW_HOPS);
  private readonly samples = new Float32Array(VOICE_BLOCK_SAMPLES);
  /** These two hold the end of the block before, and then this block. */
  private readonly segments = new Float32Array((KEPT_HOPS + HOPS_PER_BLOCK) * SEGMENT_SIZE);
  private readonly powers = new Float32Array(KEPT_HOPS + HOPS_PER_BLOCK);
  private readonly newSegments = this.segments.subarray(KEPT_HOPS * SEGMENT_SIZE);

  measure({ voice }: AudioBlock, readings: Float32Array): void {
    const { samples, segments, powers, weights } = this;
    samples.set(voice);
    this.highPass.apply(samples);
    segments.copyWithin(0, HOPS_PER_BLOCK * SEGMENT_SIZE);
    powers.copyWithin(0, HOPS_PER_BLOCK);
    this.bank.measure(samples, this.newSegments);
    for (let hop = 0; hop < HOPS_PER_BLOCK; hop++) {
      let sum = 0;
      for (let i = hop * HOP_SAMPLES; i < (hop + 1) * HOP_SAMPLES; i++) sum += samples[i] * samples[i];
      powers[KEPT_HOPS + hop] = sum / HOP_SAMPLES;
      let total = 0;
      for (let k = 0; k < WINDOW_HOPS; k++) total += weights[k] * powers[hop + k];
      readings[hop * READING_SIZE + TONE_COUNT] = total;
      for (let tone = 0; tone < TONE_COUNT; tone++) {
        let re = 0;
        let im = 0;
        for (let k = 0, at = hop * SEGMENT_SIZE + 2 * tone; k < WINDOW_HOPS; k++, at += SEGMENT_SIZE) {
          re += weights[k] * segments[at];
          im += weights[k] * segments[at + 1];
        }
        readings[hop * READING_SIZE + tone] = (re * re + im * im) / 2;
      }
    }
  }
}
