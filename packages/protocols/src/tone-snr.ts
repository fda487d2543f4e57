import { powerToDb, SILENT_POWER } from '@earshot/dsp/levels.ts';

/** Tone decoders' data sheets state their noise over this width. */
const NOISE_WIDTH_HZ = 5000;
/** Beyond this the measurement shows the decoder's own leakage. */
const MOST_DB = 60;

export function toneSnrDb(power: number, noisePerHz: number): number {
  return Math.min(MOST_DB, powerToDb(power / (noisePerHz * NOISE_WIDTH_HZ + SILENT_POWER)));
}
