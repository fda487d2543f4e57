import { dbToPower } from '@earshot/dsp/levels.ts';
import { BIN_HZ, sumOfBins } from './symbol-rate.ts';

const SUBAUDIBLE_HZ = [35, 150];
const VOICE_HZ = [300, 3000];
const HISS_HZ = [5000, 7000];
/** Below this rate a recording has no room for the hiss, whatever its source. */
const LEAST_RATE_WITH_HISS_HZ = 16_000;
/** Over the voice band. A discriminator's static reads about -3 dB, and through a voice filter -15 dB or less. */
const OPEN_HISS_POWER = dbToPower(-11);
/** Over the voice band. CTCSS under speech reads about -12 dB, and data or static more. */
const OPEN_SUBAUDIBLE_POWER = dbToPower(-17);
/** Tones say nothing about the filters, and put most of their power into a few bins. */
const MOST_PEAK_SHARE = 0.12;
const GLIMPSES_NEEDED = 10;

/** Tells a scanner's speaker or headphone output from its discriminator, by what is missing around the voice band. */
export class BandWatch {
  private glimpses = 0;
  private subaudibleShares = 0;
  private hissSeen = false;

  constructor(private readonly rateHz: number) {}

  /** Takes the spectrum of a glimpse of sound, and says whether the audio so far was filtered. */
  push(power: Float32Array): boolean {
    const [subaudible, voice, hiss] = [SUBAUDIBLE_HZ, VOICE_HZ, HISS_HZ].map(([from, to]) =>
      sumOfBins(power, Math.round(from / BIN_HZ), Math.round(to / BIN_HZ)),
    );
    let peak = 0;
    for (let k = Math.round(SUBAUDIBLE_HZ[0] / BIN_HZ); k < power.length; k++) if (power[k] > peak) peak = power[k];
    this.hissSeen ||= this.rateHz >= LEAST_RATE_WITH_HISS_HZ && hiss > OPEN_HISS_POWER * voice;
    if (peak >= MOST_PEAK_SHARE * voice) return false;
    this.glimpses++;
    this.subaudibleShares += subaudible / voice;
    return (
      !this.hissSeen &&
      this.glimpses >= GLIMPSES_NEEDED &&
      this.subaudibleShares < OPEN_SUBAUDIBLE_POWER * this.glimpses
    );
  }
}
