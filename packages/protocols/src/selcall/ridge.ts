import { dbToPower, SILENT_POWER } from '@earshot/dsp/levels.ts';
import { median, vertexOffset } from '@earshot/dsp/numbers.ts';
import { PowerSpectrum } from '@earshot/dsp/power-spectrum.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import type { Note } from './note.ts';

const BAND_HZ = [300, 3130] as const;
const HOPS_A_WINDOW = 4;
/** A line this far under what its frequency lately held is an echo, which a live room loses at about this rate. */
const ECHO_SHARE = 0.3;
const ECHO_DECAY_DB_A_SECOND = 65;
/** An echo leads only when it is this much stronger than anything new. */
const ECHO_WEIGHT = 0.03;
/** A note's frames keep this close to its mean: a quarter of the closest spacing of tones. */
const STEADY_SHARE = 0.012;
const STEADY_BINS = 0.2;
/** About twice the share that the highest peak of noise takes, in bins. */
const LEAST_PURITY_BINS = 32;
/** Of everything, echoes and harmonics included. */
const LEAST_SHARE = 0.02;
/** Noise and speech give many runs of two frames; what a dropout left of a tone is purer. */
const SHORT_RUN_PURITY = 0.8;

interface Frame {
  readonly frequencyHz: number;
  readonly power: number;
  readonly purity: number;
  readonly echo: boolean;
}

export interface RoughNote extends Note {
  readonly echo: boolean;
}

/** Follows the strongest line through a spectrogram, and cuts it into steady stretches. It knows no tone set. */
export class RidgeTracker {
  private readonly spectrum: PowerSpectrum;
  private readonly power: Float32Array;
  private readonly lately: Float32Array;
  private readonly binHz: number;
  private readonly firstBin: number;
  private readonly hop: number;
  private readonly decay: number;

  constructor(readonly windowSamples: number) {
    this.spectrum = new PowerSpectrum(windowSamples);
    this.binHz = VOICE_RATE_HZ / windowSamples;
    this.firstBin = Math.round(BAND_HZ[0] / this.binHz);
    this.power = new Float32Array(Math.round(BAND_HZ[1] / this.binHz) + 2);
    this.lately = new Float32Array(this.power.length);
    this.hop = windowSamples / HOPS_A_WINDOW;
    this.decay = dbToPower((-ECHO_DECAY_DB_A_SECOND * this.hop) / VOICE_RATE_HZ);
  }

  notes(samples: Float32Array): RoughNote[] {
    const { windowSamples, hop } = this;
    const notes: RoughNote[] = [];
    let run: Frame[] = [];
    let meanHz = 0;
    const close = (at: number): void => {
      const end = at + (windowSamples - hop) / 2;
      if (run.length > HOPS_A_WINDOW / 2 || (run.length === 2 && run[0].purity > SHORT_RUN_PURITY))
        notes.push(noteOf(run, end, hop));
      if (run.length > 0) run = [];
    };
    this.lately.fill(0);
    let at = 0;
    for (; at + windowSamples <= samples.length; at += hop) {
      const frame = this.measure(samples.subarray(at, at + windowSamples));
      const reach = Math.max(STEADY_SHARE * meanHz, STEADY_BINS * this.binHz);
      if (!frame || frame.echo !== run[0]?.echo || Math.abs(frame.frequencyHz - meanHz) > reach) close(at);
      if (frame) meanHz += (frame.frequencyHz - meanHz) / run.push(frame);
    }
    close(at);
    return notes;
  }

  private measure(window: Float32Array): Frame | undefined {
    const { power, lately } = this;
    this.spectrum.measure(window, power);
    const peak = this.leadingPeak();
    if (peak === 0) return undefined;
    const centre = peak + vertexOffset(logOf(power[peak - 1]), logOf(power[peak]), logOf(power[peak + 1]));
    const echo = power[peak] < ECHO_SHARE * lately[peak];
    const purity = this.purityOf(peak, centre, echo);
    return purity === 0 ? undefined : { frequencyHz: centre * this.binHz, power: power[peak], purity, echo };
  }

  /** Its bin, or 0 in silence. Also brings `lately` up to date. */
  private leadingPeak(): number {
    const { power, lately, decay } = this;
    let peak = 0;
    let peakWeight = SILENT_POWER;
    for (let k = this.firstBin; k < power.length - 1; k++) {
      const here = power[k];
      const faded = decay * lately[k];
      lately[k] = here > faded ? here : faded;
      if (here <= peakWeight || here < power[k - 1] || here < power[k + 1]) continue;
      const weight = here < ECHO_SHARE * lately[k] ? ECHO_WEIGHT * here : here;
      if (weight > peakWeight) {
        peak = k;
        peakWeight = weight;
      }
    }
    return peak;
  }

  /** 0 for a peak that noise could have made. */
  private purityOf(peak: number, centre: number, echo: boolean): number {
    const { power, lately } = this;
    const own = power[peak - 1] + power[peak] + power[peak + 1];
    const mostOthers = own * (this.windowSamples / LEAST_PURITY_BINS - 1);
    // The first of the four bins that each harmonic takes.
    const second = (2 * centre - 1) | 0;
    const third = (3 * centre - 1) | 0;
    let all = 0;
    let others = 0;
    for (let k = this.firstBin; k < power.length && others <= mostOthers; k++) {
      all += power[k];
      if ((k >= peak - 1 && k <= peak + 1) || (k >= second && k < second + 4) || (k >= third && k < third + 4))
        continue;
      // Only what was once about as loud as the tone can have left an echo; the rest is noise.
      if (echo || lately[k] < ECHO_SHARE * own || power[k] > ECHO_SHARE * lately[k]) others += power[k];
    }
    return others > mostOthers || own < LEAST_SHARE * all ? 0 : own / (own + others);
  }
}

function logOf(power: number): number {
  return Math.log(power + SILENT_POWER);
}

function noteOf(run: readonly Frame[], end: number, hop: number): RoughNote {
  // The frames at each end overlap the neighbours.
  const edge = Math.min(HOPS_A_WINDOW / 2, (run.length - 1) >> 1);
  const inner = run.slice(edge, run.length - edge);
  const power = median(inner.map((frame) => frame.power));
  // After a pause, a tone leads from the moment it touches the window; it starts where it has half its amplitude.
  const early = run.findIndex((frame) => frame.power >= power / 4);
  return {
    start: end - (run.length - early) * hop,
    end,
    frequencyHz: median(inner.map((frame) => frame.frequencyHz)),
    amplitude: Math.sqrt(2 * power),
    purity: median(inner.map((frame) => frame.purity)),
    echo: run[0].echo,
  };
}
