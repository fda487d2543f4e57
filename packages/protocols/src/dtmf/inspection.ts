import { isConcertNote } from '@earshot/dsp/concert-pitch.ts';
import type { History } from '@earshot/dsp/history.ts';
import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { magnitude, Narrowband } from '@earshot/dsp/narrowband.ts';
import { median } from '@earshot/dsp/numbers.ts';
import { PowerSpectrum } from '@earshot/dsp/power-spectrum.ts';
import { HANN_NOISE_BINS, isPeak, peakPosition, peakPower } from '@earshot/dsp/spectral-peaks.ts';
import { variance } from '@earshot/dsp/variance.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import type { Span } from '../record.ts';
import { toneSnrDb } from '../tone-snr.ts';
import type { Press } from './press-finder.ts';
import { tonesOfKey } from './tables.ts';

/**
 * `sure`: nothing but a key sounds like this. `likely`: a key, if others like it are near.
 * `poor`: off pitch, or among other lines; kept only to mark a place between better keys.
 */
export type Grade = 'sure' | 'likely' | 'poor';

export interface Key extends Press {
  readonly grade: Grade;
  /** Both tones are within the standard's tolerance, and are no chord. */
  readonly isOnPitch: boolean;
  readonly rowPower: number;
  readonly columnPower: number;
  readonly snrDb: number;
}

const WINDOW_SAMPLES = 256;
const WINDOW_SECONDS = WINDOW_SAMPLES / VOICE_RATE_HZ;
const BIN_HZ = VOICE_RATE_HZ / WINDOW_SAMPLES;
const MOST_WINDOWS = 6;
/** From above CTCSS to the top of the voice band. */
const FIRST_BIN = 10;
const END_BIN = 110;
/** ITU-T Q.24: a receiver must take a tone 1.5 % + 2 Hz off, and refuse one 3.5 % off. */
const SURE_ERROR = 0.018;
const LIKELY_ERROR = 0.027;
/** The tones were chosen to lie 4.3 % from an octave or a fifth, which voices and music are full of. */
const MOST_INTERVAL_ERROR = 0.038;
/** One clock makes both tones of a key, so it errs alike in both; a chord's notes do not. */
const LEAST_CHORD_INTERVAL_ERROR = 0.003;

interface Line {
  readonly frequencyHz: number;
  readonly power: number;
}

/** Looks at the whole spectrum of a press, where a voice or an instrument shows its other harmonics. */
export class Inspector {
  private readonly spectrum = new PowerSpectrum(WINDOW_SAMPLES);
  private readonly window = new Float32Array(WINDOW_SAMPLES);
  private readonly single = new Float32Array(END_BIN + 1);
  private readonly power = new Float32Array(END_BIN + 1);

  constructor(private readonly audio: History) {}

  inspect(press: Press): Key | undefined {
    this.measureSpectrum(press);
    const nominalHz = tonesOfKey(press.key);
    const [row, column] = nominalHz.map((hz) => this.lineNear(hz));
    if (!row || !column) return undefined;
    const [rowError, columnError] = [row, column].map((line, i) => line.frequencyHz / nominalHz[i] - 1);
    if (Math.abs(rowError - columnError) > MOST_INTERVAL_ERROR) return undefined;
    const error = Math.max(Math.abs(rowError), Math.abs(columnError));
    const weaker = Math.min(row.power, column.power);
    const { stranger, product } = this.otherLines(row, column);
    let grade: Grade = 'poor';
    if (error < LIKELY_ERROR && stranger < weaker / 2 && product < 2 * weaker) grade = 'likely';
    const isChord =
      Math.abs(rowError - columnError) > LEAST_CHORD_INTERVAL_ERROR &&
      [row, column].every((line) => isConcertNote(line.frequencyHz));
    const isOnPitch = error < SURE_ERROR && !isChord;
    const isClean = isOnPitch && stranger < weaker / 20 && product < weaker / 10;
    if (isClean && this.isSteady(press, row) && this.isSteady(press, column)) grade = 'sure';
    const noisePerHz = median(this.power.subarray(FIRST_BIN, END_BIN)) / (HANN_NOISE_BINS * BIN_HZ);
    const snrDb = toneSnrDb(row.power + column.power, noisePerHz);
    return { ...press, grade, isOnPitch, rowPower: row.power, columnPower: column.power, snrDb };
  }

  /** The power of everything in a stretch, as far back as the audio is held. */
  powerIn({ start, end }: Span): number {
    const samples = new Float32Array(Math.round((end - start) * VOICE_RATE_HZ));
    return variance(this.audio.read(Math.round(start * VOICE_RATE_HZ), samples));
  }

  private measureSpectrum({ start, end }: Press): void {
    const { power, single } = this;
    const room = Math.max(0, end - start - WINDOW_SECONDS);
    const count = Math.min(MOST_WINDOWS, 1 + Math.floor(room / (WINDOW_SECONDS / 2)));
    power.fill(0);
    for (let i = 0; i < count; i++) {
      const from = (start + end - WINDOW_SECONDS) / 2 + room * ((i + 0.5) / count - 0.5);
      this.spectrum.measure(this.audio.read(Math.round(from * VOICE_RATE_HZ), this.window), single);
      for (let bin = 0; bin < power.length; bin++) power[bin] += single[bin] / count;
    }
  }

  private lineNear(frequencyHz: number): Line | undefined {
    const { power } = this;
    let best: number | undefined;
    const lastBin = Math.round((1.035 * frequencyHz) / BIN_HZ);
    for (let bin = Math.round((0.965 * frequencyHz) / BIN_HZ); bin <= lastBin; bin++) {
      if (isPeak(power, bin) && (best === undefined || power[bin] > power[best])) best = bin;
    }
    return best === undefined
      ? undefined
      : { frequencyHz: peakPosition(power, best) * BIN_HZ, power: peakPower(power, best) };
  }

  /** The strongest third line: among those that clipping would make of the two tones, and among the rest. */
  private otherLines(row: Line, column: Line): { stranger: number; product: number } {
    const { power } = this;
    const [r, c] = [row.frequencyHz, column.frequencyHz];
    const productsHz = [Math.abs(2 * r - c), 2 * c - r, 3 * r, 2 * r + c];
    const others = { stranger: SILENT_POWER, product: SILENT_POWER };
    for (let bin = FIRST_BIN; bin < END_BIN; bin++) {
      if (!isPeak(power, bin)) continue;
      const isAt = (hz: number): boolean => Math.abs(bin * BIN_HZ - hz) < BIN_HZ;
      if (isAt(r) || isAt(c)) continue;
      const kind = productsHz.some(isAt) ? 'product' : 'stranger';
      others[kind] = Math.max(others[kind], peakPower(power, bin));
    }
    return others;
  }

  /** A key's tone starts with the press and holds its level and pitch; a glide, an echo or a held note does not. */
  private isSteady({ start, end }: Press, { frequencyHz }: Line): boolean {
    const [from, to] = [start + 0.005, Math.min(end, start + 0.2) - 0.005];
    const band = new Narrowband(this.audio, {
      rateHz: VOICE_RATE_HZ,
      frequencyHz,
      from: start - 0.03,
      to,
      stepSamples: 40,
    });
    band.tuneIn(from, to, 0.01);
    const sine = band.mean(from, to);
    const power = magnitude(sine) ** 2;
    return (
      band.scatter(sine, from, to) < 0.12 * power &&
      magnitude(band.mean(start - 0.02, start - 0.005)) ** 2 < 0.4 * power
    );
  }
}
