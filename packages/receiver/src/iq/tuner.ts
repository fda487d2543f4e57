import { ComplexSpectrum } from '@earshot/dsp/complex-spectrum.ts';
import { clamp } from '@earshot/dsp/numbers.ts';
import { NEIGHBOURHOOD_RATE_HZ } from './channel-selector.ts';
import { ComplexQueue, Mixer } from './complex-stream.ts';
import { signalCentreHz } from './signal-centre.ts';

const FFT_SIZE = 256;
export const HOP_SAMPLES = 8 * FFT_SIZE;
/** A hop is tuned by those around it, so that a transmission's first and last symbols are on frequency too. */
const HOPS_BEHIND = 4;
const HOPS_AHEAD = 5;
export const TUNER_DELAY_SECONDS = (HOPS_AHEAD * HOP_SAMPLES) / NEIGHBOURHOOD_RATE_HZ;
/** A jump would cost a P25 frame, so a signal once found is followed gently, unless it has plainly been replaced. */
const MOST_GLIDE_HZ = 10;
const GLIDE_SHARE = 0.05;
const ANOTHER_SIGNAL_HZ = 1000;
/** Data alone moves a spectrum by up to this. */
const SLACK_HZ = 300;

/** Finds the signal near the chosen frequency, and moves it to zero. */
export class Tuner {
  readonly input = new ComplexQueue();
  private readonly spectrum = new ComplexSpectrum(FFT_SIZE);
  /** Of the last hops taken and those that wait in `input`, oldest first. */
  private readonly spectra = Array.from({ length: HOPS_BEHIND }, () => new Float64Array(FFT_SIZE));
  private readonly mixer = new Mixer(NEIGHBOURHOOD_RATE_HZ);
  private tunedHz = 0;
  private hopsInSight = 0;

  constructor(private readonly passHz: number) {}

  /** The next hop, and how far it was moved, once enough has followed it. */
  take(): { i: Float32Array; q: Float32Array; tunedHz: number } | undefined {
    const { input, spectra } = this;
    if (input.length < HOPS_AHEAD * HOP_SAMPLES) return undefined;
    for (let ahead = spectra.length - HOPS_BEHIND; ahead < HOPS_AHEAD; ahead++) {
      const hop = [ahead * HOP_SAMPLES, (ahead + 1) * HOP_SAMPLES] as const;
      const power = new Float64Array(FFT_SIZE);
      this.spectrum.accumulate(input.i.samples.subarray(...hop), input.q.samples.subarray(...hop), power);
      spectra.push(power);
    }
    const total = spectra.reduce((sum, power) => sum.map((value, bin) => value + power[bin]));
    spectra.shift();
    this.follow(signalCentreHz(total, NEIGHBOURHOOD_RATE_HZ / FFT_SIZE, this.passHz));
    const [i, q] = input.shift(HOP_SAMPLES);
    this.mixer.shiftDown(i, q, this.tunedHz);
    return { i, q, tunedHz: this.tunedHz };
  }

  private follow(centreHz: number | undefined): void {
    this.hopsInSight = centreHz === undefined ? 0 : this.hopsInSight + 1;
    const errorHz = (centreHz ?? this.tunedHz) - this.tunedHz;
    const hasArrived = this.hopsInSight > HOPS_AHEAD;
    const jumps = Math.abs(errorHz) > (hasArrived ? ANOTHER_SIGNAL_HZ : SLACK_HZ);
    this.tunedHz += jumps ? errorHz : clamp(GLIDE_SHARE * errorHz, -MOST_GLIDE_HZ, MOST_GLIDE_HZ);
  }
}
