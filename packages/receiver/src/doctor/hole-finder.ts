import { WIDE_RATE_HZ } from '@earshot/protocols/audio.ts';

/** One sample a millisecond is looked at. */
const PROBE_STRIDE = WIDE_RATE_HZ / 1000;
/** From one render quantum, less the resampler's ringing, to less than the 40 ms that DTMF should pause. */
const HOLE_MS = [2, 30];
/** Sound must run this long, unbroken, on both sides. */
const FLANK_MS = 8;
/** A hole cuts into sound at full level, where speech and fades die away first. */
const FLANK_LEVEL = 0.01;

/** Finds where lost buffers were filled with zeros: brief digital silence in the middle of sound. */
export class HoleFinder {
  private silentMs = 0;
  private soundMs = 0;
  /** The last few milliseconds' peak, dying away. */
  private level = 0;
  private levelBefore = 0;
  private followsHole = false;

  /** Says whether a hole was confirmed in this block. */
  push(wide: Float32Array): boolean {
    let found = false;
    for (let i = 0; i < wide.length; i += PROBE_STRIDE) {
      if (wide[i] === 0 && wide[i + 1] === 0) {
        if (this.silentMs++ === 0) this.levelBefore = this.soundMs >= FLANK_MS ? this.level : 0;
        this.soundMs = this.level = 0;
        continue;
      }
      if (this.silentMs > 0) this.followsHole = this.silentMs >= HOLE_MS[0] && this.silentMs <= HOLE_MS[1];
      this.silentMs = 0;
      this.level = Math.max(0.7 * this.level, Math.abs(wide[i]));
      if (++this.soundMs === FLANK_MS && this.followsHole)
        found ||= Math.min(this.level, this.levelBefore) > FLANK_LEVEL;
    }
    return found;
  }
}
