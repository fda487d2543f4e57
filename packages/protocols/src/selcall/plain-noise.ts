import { RING } from './whitener.ts';

export const NOISE_ROUGHNESS = 2.8;
const LEAST_NOISY_SHARE = 0.75;
/** Noise keeps its level from frame to frame: the mean of its levels is within this of their geometric mean. */
const MOST_UNEVENNESS = 1.08;

/** Tells whether, their peaks aside, the latest frames are noise and not a voice. */
export class PlainNoise {
  private latest = 0;
  /** Frames in a row that were not silent, as far as they are remembered. */
  private sounding = 0;
  private readonly levels = new Float64Array(RING);
  /** A running total. */
  private readonly noisyCounts = new Float64Array(RING);

  /** Takes the whitener's figures for a frame. */
  push(roughness: number, level: number): void {
    const before = this.latest;
    const now = (this.latest = (before + 1) & (RING - 1));
    this.sounding = level > 0 ? Math.min(this.sounding + 1, RING) : 0;
    this.levels[now] = level;
    this.noisyCounts[now] = this.noisyCounts[before] + (roughness < NOISE_ROUGHNESS ? 1 : 0);
  }

  fills(frames: number): boolean {
    const { latest, noisyCounts } = this;
    const noisy = noisyCounts[latest] - noisyCounts[(latest - frames) & (RING - 1)];
    return this.sounding >= frames && noisy >= LEAST_NOISY_SHARE * frames;
  }

  /** Only for frames that noise fills. */
  keepsLevel(frames: number): boolean {
    const { latest, levels } = this;
    let logTotal = 0;
    let total = 0;
    for (let back = 0; back < frames; back++) {
      const level = levels[(latest - back) & (RING - 1)];
      total += level;
      logTotal += Math.log(level);
    }
    return total < frames * MOST_UNEVENNESS * Math.exp(logTotal / frames);
  }
}
