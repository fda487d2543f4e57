import { isConcertNote } from '@earshot/dsp/concert-pitch.ts';
import { isMainsHarmonic, mainsFundamentalsOf } from '@earshot/dsp/mains.ts';
import { distance, magnitude, type Phasor } from '@earshot/dsp/narrowband.ts';
import { PowerSpectrum } from '@earshot/dsp/power-spectrum.ts';
import { HANN_NOISE_BINS, isPeak, noiseFloor, peakPosition, peakPower } from '@earshot/dsp/spectral-peaks.ts';
import { LOW_RATE_HZ } from '../audio.ts';
import { isThirdHarmonic } from '../third-harmonic.ts';
import { toneSnrDb } from '../tone-snr.ts';
import { BassLine } from './bass-line.ts';
import { type Listening, WINDOW_SECONDS } from './listening.ts';
import { nearestCtcssTone } from './tables.ts';

const WINDOW_SAMPLES = WINDOW_SECONDS * LOW_RATE_HZ;
const BIN_HZ = LOW_RATE_HZ / WINDOW_SAMPLES;
/** 45 to 275 Hz. */
const FIRST_BIN = 23;
const END_BIN = 141;
/** Noise reaches this in one window of millions. */
const LEAST_SNR = 20;
/** Encoders keep within 0.3 to 0.5 %, and the closest tones are 1.4 % apart. */
const TOLERANCE = 0.006;

/** A steady tone on the table, as it was in the last window. */
export interface Sighting {
  readonly measuredHz: number;
  readonly sine: Phasor;
  /** The mean square of what else lay near it. */
  readonly scatter: number;
  readonly snrDb: number;
}

interface Line {
  readonly frequencyHz: number;
  readonly power: number;
}

/** Looks for a lone, steady line under the voice band. */
export class CtcssSearch {
  readonly bass = new BassLine();
  private readonly spectrum = new PowerSpectrum(WINDOW_SAMPLES);
  private readonly window = new Float32Array(WINDOW_SAMPLES);
  private readonly power = new Float32Array(END_BIN + 1);

  constructor(private readonly listening: Listening) {}

  /** `isFollowed` names the lines that are known already. */
  search(isFollowed: (frequencyHz: number) => boolean): Sighting | undefined {
    const { power, listening } = this;
    this.spectrum.measure(listening.low.read(listening.low.end - WINDOW_SAMPLES, this.window), power);
    const floor = noiseFloor(power, FIRST_BIN, END_BIN);
    const lines = linesOver(power, (LEAST_SNR / 2) * floor);
    const note = lines.find(
      (line) =>
        isConcertNote(line.frequencyHz) && !isOnTable(line.frequencyHz, TOLERANCE / 2) && standsAlone(line, lines),
    );
    if (note) this.bass.hear(note.frequencyHz, listening.now);
    const line = lines.find(
      (line) =>
        line.power > LEAST_SNR * floor &&
        isOnTable(line.frequencyHz, 2 * TOLERANCE) &&
        !isFollowed(line.frequencyHz) &&
        standsAlone(line, lines),
    );
    return line && this.inspect(line, floor / (HANN_NOISE_BINS * BIN_HZ));
  }

  private inspect({ frequencyHz, power }: Line, noisePerHz: number): Sighting | undefined {
    const { listening } = this;
    const [from, to] = [listening.now - WINDOW_SECONDS, listening.now - 0.02];
    const band = listening.lowBand(frequencyHz, from);
    band.tuneIn(from, to, 0.12);
    const measuredHz = band.frequencyHz;
    if (!isOnTable(measuredHz, isMainsHarmonic(measuredHz) ? TOLERANCE / 2 : TOLERANCE)) return undefined;
    // A voice can hold its pitch to 1 % for this long, but not its phase and level.
    const sine = band.mean(from, to);
    const amplitude = magnitude(sine);
    const isSteady = band.means(from, to, 0.08).every((part) => distance(part, sine) < 0.4 * amplitude);
    if (!isSteady || this.hasOvertones(measuredHz, amplitude)) return undefined;
    if (isThirdHarmonic(listening.voice, measuredHz, amplitude, { start: from, end: to })) return undefined;
    return { measuredHz, sine, scatter: band.scatter(sine, from, to), snrDb: toneSnrDb(power, noisePerHz) };
  }

  /** A hummed or played note has them, and an encoder's are 30 dB down. Speech passing over them does not stay. */
  private hasOvertones(frequencyHz: number, amplitude: number): boolean {
    const { listening } = this;
    const from = listening.now - WINDOW_SECONDS;
    return [2, 3].some((order) => {
      const parts = listening.voiceBand(order * frequencyHz, from).means(from, listening.now, WINDOW_SECONDS / 3.2);
      return parts.every((part) => magnitude(part) > 0.2 * amplitude);
    });
  }
}

function linesOver(power: Float32Array, least: number): Line[] {
  const lines: Line[] = [];
  for (let bin = FIRST_BIN; bin < END_BIN; bin++) {
    if (power[bin] < least || !isPeak(power, bin)) continue;
    lines.push({ frequencyHz: peakPosition(power, bin) * BIN_HZ, power: peakPower(power, bin) });
  }
  return lines;
}

export function isOnTable(frequencyHz: number, tolerance = TOLERANCE): boolean {
  return Math.abs(frequencyHz / nearestCtcssTone(frequencyHz) - 1) <= tolerance;
}

/** Chords and repeating data have other lines. Hum may lie beside a tone, but a line in hum's own series is hum. */
function standsAlone(line: Line, lines: readonly Line[]): boolean {
  const ownSeries = mainsFundamentalsOf(line.frequencyHz);
  return lines.every((other) => {
    if (other === line) return true;
    const series = mainsFundamentalsOf(other.frequencyHz);
    if (series.some((hz) => ownSeries.includes(hz))) return other.power < line.power / 100;
    return series.length > 0 || other.power < line.power / 5;
  });
}
