import type { Family } from './families.ts';
import { COMB_FILTERS, FRAME_SECONDS } from './meter.ts';
import { Pace } from './pace.ts';
import { NOISE_ROUGHNESS, PlainNoise } from './plain-noise.ts';
import { SlotPeaks } from './slot-peaks.ts';
import { ABOVE_VOICE_HZ, Whitener } from './whitener.ts';

// The thresholds were set on speech and static against the weakest calls that the searches can read.

/** A frame that straddles two tones still has this much in its peak. */
const CLEAR_PURITY = 0.3;
/** Where voices are strong, a frame counts only above this. */
const VOICE_PURITY = 0.75;
/** What the frames of five 20 ms tones add up to, at the least. */
const LEAST_WEIGHT = 1.25;
/** A run's weight fades by this much a frame. */
const FADE = 0.93;
/** A change of tone may spoil one frame, and a dropout two more. */
const MOST_SPOILT_FRAMES = 3;
/** Half the closest spacing of any built-in set. */
const LEAST_STEP = 0.025;
const LEAST_STEP_HZ = 24;

/** More rough frames in a row than this are a voice or silence, and not worth adding up. */
const MOST_ROUGH_FRAMES = 2;
/** Each search in vain makes the watch in noise stricter for a while, which bounds the cost of speech in static. */
const STRICTNESS_STEP = 0.3;
const MOST_STRICTNESS = 2.5;
const STRICTNESS_SECONDS = 20;
/** Within 0.3 s of a voice the search asks much more of a call, so the watch may too. */
const NEAR_VOICE_FRAMES = 15;
const NEAR_VOICE_STRICTNESS = 1.5;

/**
 * The cheap watch that wakes the searches. It looks for one peak that steps from frequency to frequency: either
 * standing clear of everything else, in any tone set or none, or faint in plain noise on a family's tones and at its pace.
 */
export class Scout {
  /** When each kind of stepping was last seen, and when the latest sighting began. In seconds. */
  clearAt = -Infinity;
  faintAt = -Infinity;
  since = 0;

  private readonly whitener = new Whitener();
  private readonly slotPeaks: readonly SlotPeaks[];
  private readonly paces: readonly Pace[];
  private readonly plainNoise = new PlainNoise();
  private roughFrames = 0;
  private voiceFrame = -Infinity;
  private strictness = 1;
  /** Frames with one clear peak, close together. */
  private readonly run = { first: 0, last: -Infinity, toneHz: 0, steps: 0, steppedAt: 0, weight: 0 };

  /** `families` are those to look for in noise. */
  constructor(families: readonly Family[]) {
    const byFrames = new Map<number, SlotPeaks>();
    this.paces = families.map((family) => {
      const frames = Math.round(family.toneSeconds / FRAME_SECONDS);
      const peaks = byFrames.get(frames) ?? new SlotPeaks(this.whitener.totals, frames);
      byFrames.set(frames, peaks);
      return new Pace(family, peaks);
    });
    this.slotPeaks = [...byFrames.values()];
  }

  push(readings: Float32Array): void {
    for (let at = 0; at < readings.length; at += 2 * COMB_FILTERS) {
      this.whitener.push(readings, at);
      this.watchFaint();
      this.watchClear();
    }
  }

  /** The tone lengths, in seconds, at which something faint has been seen since then. */
  faintLengthsSince(seconds: number): number[] {
    return this.paces.filter(({ sightedAt }) => sightedAt > seconds).map(({ family }) => family.toneSeconds);
  }

  /** Says how the search after a faint sighting went. */
  learn(found: boolean): void {
    this.strictness = found ? 1 : Math.min(this.strictness + STRICTNESS_STEP, MOST_STRICTNESS);
  }

  private watchClear(): void {
    const { frame, purity, peakHz, followsSilence } = this.whitener;
    const { run } = this;
    run.weight *= FADE;
    if (purity < CLEAR_PURITY) return;
    if (frame - run.last > MOST_SPOILT_FRAMES + 1) {
      run.first = frame;
      run.steps = run.weight = 0;
    } else if (Math.abs(peakHz - run.toneHz) > Math.max(LEAST_STEP * peakHz, LEAST_STEP_HZ)) {
      run.steps++;
      run.steppedAt = frame;
    }
    const mayBeVoice = peakHz <= ABOVE_VOICE_HZ && !followsSilence;
    run.weight += mayBeVoice ? Math.max(0, 2 * (purity - VOICE_PURITY)) : purity - CLEAR_PURITY / 2;
    run.toneHz = peakHz;
    run.last = frame;
    if (run.steps >= 2 && run.weight >= LEAST_WEIGHT && frame - run.steppedAt <= 2) {
      this.clearAt = frame * FRAME_SECONDS;
      this.since = run.first * FRAME_SECONDS;
    }
  }

  private watchFaint(): void {
    const { paces, slotPeaks, plainNoise } = this;
    const { frame, roughness, level } = this.whitener;
    plainNoise.push(roughness, level);
    this.strictness += ((1 - this.strictness) * FRAME_SECONDS) / STRICTNESS_SECONDS;
    this.roughFrames = roughness < NOISE_ROUGHNESS ? 0 : this.roughFrames + 1;
    if (this.roughFrames > MOST_ROUGH_FRAMES) {
      if (level > 0) this.voiceFrame = frame;
      for (let i = 0; i < slotPeaks.length; i++) slotPeaks[i].skip(frame);
      return;
    }
    for (let i = 0; i < paces.length; i++) {
      const pace = paces[i];
      if (!plainNoise.fills(pace.spanFrames)) continue;
      const nearVoice = frame - pace.spanFrames - this.voiceFrame < NEAR_VOICE_FRAMES;
      if (!pace.seesSteps(frame, Math.max(this.strictness, nearVoice ? NEAR_VOICE_STRICTNESS : 1))) continue;
      if (!plainNoise.keepsLevel(pace.spanFrames)) continue;
      this.faintAt = pace.sightedAt = frame * FRAME_SECONDS;
      this.since = (frame - pace.spanFrames) * FRAME_SECONDS;
    }
  }
}
