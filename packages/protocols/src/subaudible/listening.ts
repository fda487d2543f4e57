import { History } from '@earshot/dsp/history.ts';
import { Narrowband } from '@earshot/dsp/narrowband.ts';
import { LOW_RATE_HZ, VOICE_RATE_HZ } from '../audio.ts';

/** A tone or code is found in a window this long, and is over after this long without it. */
export const WINDOW_SECONDS = 0.512;
export const HANG_SECONDS = 0.4;
/** A voice can hide it at first; its start is traced back this far. */
export const LOOK_BACK_SECONDS = 6;

/** The recent past, as the CTCSS and DCS receivers share it. */
export class Listening {
  readonly low = new History((LOOK_BACK_SECONDS + 2) * LOW_RATE_HZ);
  readonly voice = new History(VOICE_RATE_HZ);

  get now(): number {
    return this.low.end / LOW_RATE_HZ;
  }

  /** With a point every 20 ms. */
  lowBand(frequencyHz: number, from: number, to = this.now): Narrowband {
    return new Narrowband(this.low, { rateHz: LOW_RATE_HZ, frequencyHz, from, to, stepSamples: 20 });
  }

  voiceBand(frequencyHz: number, from: number): Narrowband {
    return new Narrowband(this.voice, { rateHz: VOICE_RATE_HZ, frequencyHz, from, to: this.now, stepSamples: 80 });
  }
}
