import { PowerSpectrum } from '@earshot/dsp/power-spectrum.ts';
import { BLOCK_SECONDS } from '@earshot/protocols/audio.ts';
import { BandWatch } from './band-watch.ts';
import { isKnownBaud, isSameRate } from './data-signals.ts';
import { GLIMPSE_SAMPLES, SymbolRateMeter } from './symbol-rate.ts';

/** Rests count only sound. They start shorter than a page, and grow, which is what keeps the doctor cheap. */
const REST_SECONDS = { first: 0.2, growth: 1.08, longest: 4 };
const AGREEING_GLIMPSES = 3;
/** A preamble or a run of idle words can hide the data for a glimpse or two. */
const FOLLOW_UP_GLIMPSES = 5;

/** Takes a glimpse of the sound now and then, and a run of them when one shows data at a strange rate. */
export class SpectrumWatch {
  readonly bands = new BandWatch();
  private readonly spectrum = new PowerSpectrum(GLIMPSE_SAMPLES);
  private readonly power = new Float32Array(this.spectrum.bins);
  private readonly glimpse = new Float32Array(GLIMPSE_SAMPLES);
  private readonly symbolRate = new SymbolRateMeter();
  private filled = 0;
  private restSeconds = REST_SECONDS.first;
  private restLeftSeconds = 0;
  private suspect: { baud: number; agreeing: number; glimpsesLeft: number } | undefined;

  constructor(private readonly onStrangeBaud: (baud: number) => void) {}

  push(wide: Float32Array, hasSound: boolean): void {
    if (!hasSound) this.filled = 0;
    if (!hasSound || (this.restLeftSeconds -= BLOCK_SECONDS) > 0) return;
    const part = wide.subarray(0, GLIMPSE_SAMPLES - this.filled);
    this.glimpse.set(part, this.filled);
    this.filled += part.length;
    if (this.filled < GLIMPSE_SAMPLES) return;
    this.filled = 0;
    this.spectrum.measure(this.glimpse, this.power);
    this.bands.push(this.power);
    this.follow(this.symbolRate.measure(this.glimpse, this.power));
    if (this.suspect) return;
    this.restLeftSeconds = this.restSeconds;
    this.restSeconds = Math.min(REST_SECONDS.longest, this.restSeconds * REST_SECONDS.growth);
  }

  private follow(baud: number | undefined): void {
    const { suspect } = this;
    if (!suspect) {
      if (baud !== undefined && !isKnownBaud(baud))
        this.suspect = { baud, agreeing: 1, glimpsesLeft: FOLLOW_UP_GLIMPSES };
      return;
    }
    if (baud !== undefined && isSameRate(baud, suspect.baud))
      suspect.baud += (baud - suspect.baud) / ++suspect.agreeing;
    if (suspect.agreeing === AGREEING_GLIMPSES) this.onStrangeBaud(suspect.baud);
    if (suspect.agreeing === AGREEING_GLIMPSES || --suspect.glimpsesLeft === 0) this.suspect = undefined;
  }
}
