import { dbToPower, powerToDb } from '@earshot/dsp/levels.ts';
import { BLOCK_SECONDS } from '@earshot/protocols/audio.ts';

/** About three steps of 16-bit audio. */
const SILENT_DB = -80;
/** Speech set by ear peaks near -15 dB, and a sound card's hiss lies near -70 dB. */
const QUIET_DB = -45;
/** Hiss and hum keep their level within this; a transmission does not. */
const STEADY_POWER = dbToPower(12);
/** A plug or a switch clicks for a block or two. */
const LEAST_SOUND_BLOCKS = 5;

/** Resampling ripples a flat top, so the rail is taken a little inside full scale. */
const RAIL = 0.95;
/** A sine that just reaches full scale spends 20 % of its time beyond the rail; 7 % more drive makes it this. */
const CLIPPED_SHARE = 0.3;
/** Floats that go far beyond full scale were not cut off there. */
const BEYOND_ANY_RAIL = 1.5;
const CLIPPING_STRIDE = 7;
/** Half a second of clipping in about five, which is more than a squelch tail. */
const CLIPPED_BLOCKS = 12;
const CLIPPING_DECAY = 1 - BLOCK_SECONDS / 5;

export type LevelVerdict = { readonly kind: 'silence' } | { readonly kind: 'too-quiet'; readonly loudestDb: number };

/** Judges the level of everything heard so far: a scanner is silent for hours, and that is no fault. */
export class LevelWatch {
  /** The powers of the loudest few blocks, rising. */
  private readonly loudest = new Float64Array(LEAST_SOUND_BLOCKS);
  private quietest = Infinity;
  private blocks = 0;
  private clippedBlocks = 0;

  /** Says whether the input is clipping now. */
  push(wide: Float32Array, power: number): boolean {
    if (power > this.loudest[0]) {
      this.loudest[0] = power;
      this.loudest.sort();
    }
    // An input that is starting up gives zeros, which are not its floor.
    if (power > 0 || this.blocks > 0) this.blocks++;
    if (this.blocks > 1) this.quietest = Math.min(this.quietest, power);
    const clipped = power > CLIPPED_SHARE / 2 && isClipped(wide);
    this.clippedBlocks = CLIPPING_DECAY * this.clippedBlocks + Number(clipped);
    return clipped && this.clippedBlocks > CLIPPED_BLOCKS;
  }

  /** A faint, steady sound is a quiet signal in a recording, but an idle input when listening. */
  verdict(steadyIsIdle: boolean): LevelVerdict | undefined {
    const power = this.loudest[this.blocks < LEAST_SOUND_BLOCKS ? LEAST_SOUND_BLOCKS - 1 : 0];
    const loudestDb = powerToDb(power);
    if (loudestDb > QUIET_DB) return undefined;
    const isIdle = loudestDb < SILENT_DB || (steadyIsIdle && power < STEADY_POWER * this.quietest);
    return isIdle ? { kind: 'silence' } : { kind: 'too-quiet', loudestDb };
  }
}

function isClipped(wide: Float32Array): boolean {
  let atRail = 0;
  for (let i = 0; i < wide.length; i += CLIPPING_STRIDE) {
    const magnitude = Math.abs(wide[i]);
    if (magnitude > BEYOND_ANY_RAIL) return false;
    if (magnitude > RAIL) atRail++;
  }
  return atRail * CLIPPING_STRIDE > CLIPPED_SHARE * wide.length;
}
