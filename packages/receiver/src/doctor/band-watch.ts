import { dbToPower } from '@earshot/dsp/levels.ts';
import { BIN_HZ, sumOfBins } from './symbol-rate.ts';

const DEEP_HZ = [23, 70];
const VOICE_HZ = [300, 3000];
/** Over the voice band. In simulation a discriminator's static and data read above -24 dB, and a speaker's below -30. */
const OPEN_DEEP_POWER = dbToPower(-27);
/** Tones say nothing about the filters, and put most of their power into a few bins. */
const MOST_PEAK_SHARE = 0.12;
const GLIMPSES_NEEDED = 6;
/** The rest allows for a room's rumble and a squelch's thump. */
const FILTERED_SHARE = 0.8;

/** Tells a scanner's speaker or headphone output from its discriminator, by what is missing under the voice band. */
export class BandWatch {
  private glimpses = 0;
  private filteredGlimpses = 0;

  get isFiltered(): boolean {
    return this.glimpses >= GLIMPSES_NEEDED && this.filteredGlimpses >= FILTERED_SHARE * this.glimpses;
  }

  /** Takes the spectrum of a glimpse of sound. */
  push(power: Float32Array): void {
    const [deep, voice] = [DEEP_HZ, VOICE_HZ].map(([from, to]) =>
      sumOfBins(power, Math.round(from / BIN_HZ), Math.round(to / BIN_HZ)),
    );
    let peak = 0;
    for (let k = Math.round(DEEP_HZ[0] / BIN_HZ); k < power.length; k++) if (power[k] > peak) peak = power[k];
    if (peak >= MOST_PEAK_SHARE * voice) return;
    this.glimpses++;
    if (deep < OPEN_DEEP_POWER * voice) this.filteredGlimpses++;
  }
}
