// Below its threshold a discriminator throws clicks, each a whole extra turn of phase, and they swamp the mean over
// a bit. Integrating the audio gives the phase back, and in the carrier e^(j phase) a whole turn is no error at all.
// The two FSK tones can then be picked out as a radio with narrow filters would. That takes the audio's true scale.
import type { BitPlace } from './bit-clock.ts';
import { COSINES, TURN_STEPS } from './cosine-table.ts';
import type { History } from './history.ts';
import { meanSquare, SILENT_POWER } from './levels.ts';
import { vertexOffset } from './numbers.ts';
import { Scratch } from './scratch.ts';
import { variance } from './variance.ts';

/** How audio turns into a carrier, and where its tones then lie. Angles are in turns. */
export interface CarrierTuning {
  /** Turns a sample for one unit of audio. */
  readonly gain: number;
  readonly baseline: number;
  /** In turns a sample: the tones of the levels +1 and -1. */
  readonly tones: readonly [number, number];
}

/** A sound card's droop moves the tones by some hundred hertz, so filters are kept about 1 kHz wide. */
const COHERENT_SECONDS = 1e-3;
/** The RMS deviation of a noisy narrow-band discriminator lies in this range, whatever its IF filter. */
const RMS_DEVIATION_HZ = [2200, 6000] as const;
/** The right scale stands out over about ±10 %; a parabola then finds its middle. */
const GAIN_STEP = 1.09;
const TONE_GRID = 96;
const DROOP_SHIFTS_HZ = [0, -500, 500];
const DROOP_REACH_BITS = 5;
/** A shorter bit's filter is wide enough to hold the tone wherever droop takes it. */
const LEAST_SHIFTED_BIT_SECONDS = 6e-4;

const LAST_STEP = TURN_STEPS - 1;
const QUARTER_TURN_STEPS = TURN_STEPS / 4;

const audioScratch = new Scratch();
const reScratch = new Scratch();
const imScratch = new Scratch();

function partsPerBit(period: number, rateHz: number): number {
  return Math.max(1, Math.round(period / rateHz / COHERENT_SECONDS));
}

/** Tries every scale on known bits of level ±1, and keeps the one at which their two tones stand out best. */
export function tuneCarrier(
  history: History,
  rateHz: number,
  from: BitPlace,
  levels: readonly number[],
): CarrierTuning {
  const first = Math.floor(from.position);
  const audio = history.read(first, new Float32Array(Math.ceil(levels.length * from.period) + 2));
  const baseline = audio.reduce((sum, sample) => sum + sample) / audio.length;
  const parts = partsPerBit(from.period, rateHz);
  const segmentStarts = [1, -1].map((wanted) =>
    levels.flatMap((level, bit) =>
      Array.from({ length: level === wanted ? parts : 0 }, (_, part) =>
        Math.round(from.position - first + (bit + part / parts) * from.period),
      ),
    ),
  );
  const tuneAt = (gain: number): CarrierTuning => {
    const carrier = carrierOf(audio, gain, baseline);
    const spectra = segmentStarts.map((starts) => meanSpectrum(carrier, starts, Math.floor(from.period / parts)));
    return { gain, baseline, tones: [toneOf(spectra[0], spectra[1]), toneOf(spectra[1], spectra[0])] };
  };
  const values = new Float32Array(levels.length);
  const clarityAt = (gain: number): number => {
    measureTones(history, rateHz, tuneAt(gain), from, from.period, values);
    const right = values.map((value, bit) => value * levels[bit]);
    return 1 - variance(right) / meanSquare(right);
  };

  const [leastHz, mostHz] = RMS_DEVIATION_HZ;
  const leastGain = leastHz / rateHz / Math.sqrt(variance(audio) + SILENT_POWER);
  const count = Math.ceil(Math.log(mostHz / leastHz) / Math.log(GAIN_STEP)) + 1;
  const clarities = Array.from({ length: count }, (_, i) => clarityAt(leastGain * GAIN_STEP ** i));
  const best = clarities.indexOf(Math.max(...clarities));
  const isInside = best > 0 && best < count - 1;
  const offset = isInside ? vertexOffset(clarities[best - 1], clarities[best], clarities[best + 1]) : 0;
  return tuneAt(leastGain * GAIN_STEP ** (best + offset));
}

/** Valid until the next is made. */
interface ComplexSignal {
  readonly re: Float32Array;
  readonly im: Float32Array;
}

function carrierOf(audio: Float32Array, gain: number, baseline: number): ComplexSignal {
  const re = reScratch.take(audio.length);
  const im = imScratch.take(audio.length);
  for (let n = 0, turns = 0; n < audio.length; n++) {
    turns += gain * (audio[n] - baseline);
    const step = (turns * TURN_STEPS) & LAST_STEP;
    re[n] = COSINES[step];
    im[n] = COSINES[(step - QUARTER_TURN_STEPS) & LAST_STEP];
  }
  return { re, im };
}

/** The carrier's mean power spectrum in some segments, from its autocorrelation within them. */
function meanSpectrum({ re, im }: ComplexSignal, starts: readonly number[], length: number): Float32Array {
  const spectrum = new Float32Array(TONE_GRID);
  const scale = 2 / (starts.length * length * length);
  for (let lag = 1; lag < length; lag++) {
    let sumRe = 0;
    let sumIm = 0;
    for (let i = 0; i < starts.length; i++) {
      for (let n = starts[i] + lag, end = starts[i] + length; n < end; n++) {
        sumRe += re[n] * re[n - lag] + im[n] * im[n - lag];
        sumIm += im[n] * re[n - lag] - re[n] * im[n - lag];
      }
    }
    for (let k = 0; k < TONE_GRID; k++) {
      const step = ((k * lag * TURN_STEPS) / TONE_GRID) & LAST_STEP;
      spectrum[k] += scale * (sumRe * COSINES[step] + sumIm * COSINES[(step - QUARTER_TURN_STEPS) & LAST_STEP]);
    }
  }
  return spectrum;
}

/** Where one spectrum most exceeds the other. */
function toneOf(spectrum: Float32Array, other: Float32Array): number {
  const excess = spectrum.map((power, k) => power - other[k]);
  const k = excess.indexOf(Math.max(...excess));
  return (
    (k + vertexOffset(excess[(k + TONE_GRID - 1) % TONE_GRID], excess[k], excess[(k + 1) % TONE_GRID])) / TONE_GRID
  );
}

/**
 * Fills `out` with the first tone's amplitude less the second's, over windows of one bit that start `step` apart.
 * Droop moves both tones with the data, so each window takes the shift under which its neighbourhood is loudest.
 */
export function measureTones(
  history: History,
  rateHz: number,
  tuning: CarrierTuning,
  from: BitPlace,
  step: number,
  out: Float32Array,
): void {
  const shiftsHz = from.period / rateHz > LEAST_SHIFTED_BIT_SECONDS ? DROOP_SHIFTS_HZ : [0];
  const reach = Math.round((DROOP_REACH_BITS * from.period) / step);
  const loudest = new Float32Array(out.length).fill(-1);
  for (const shiftHz of shiftsHz) {
    const [first, second] = tuning.tones.map((tone) =>
      toneAmplitudes(history, rateHz, tuning, tone + shiftHz / rateHz, from, step, out.length),
    );
    const louderBefore = new Float32Array(out.length + 1);
    for (let i = 0; i < out.length; i++) louderBefore[i + 1] = louderBefore[i] + Math.max(first[i], second[i]);
    for (let i = 0; i < out.length; i++) {
      const loudness = louderBefore[Math.min(out.length, i + reach + 1)] - louderBefore[Math.max(0, i - reach)];
      if (loudness <= loudest[i]) continue;
      loudest[i] = loudness;
      out[i] = first[i] - second[i];
    }
  }
}

function toneAmplitudes(
  history: History,
  rateHz: number,
  { gain, baseline }: CarrierTuning,
  tone: number,
  from: BitPlace,
  step: number,
  count: number,
): Float32Array {
  const first = Math.floor(from.position);
  const audio = history.read(first, audioScratch.take(Math.ceil(count * step + from.period) + 2));
  const { re: reBefore, im: imBefore } = runningSums(audio, gain, gain * baseline + tone);
  const parts = partsPerBit(from.period, rateHz);
  const amplitudes = new Float32Array(count);
  for (let i = 0; i < count; i++) {
    const position = from.position - first + i * step + 0.5;
    for (let part = 0; part < parts; part++) {
      const start = (position + (part * from.period) / parts) | 0;
      const end = (position + ((part + 1) * from.period) / parts) | 0;
      amplitudes[i] +=
        Math.sqrt((reBefore[end] - reBefore[start]) ** 2 + (imBefore[end] - imBefore[start]) ** 2) / from.period;
    }
  }
  return amplitudes;
}

/** The sums, before each sample, of the carrier that turns by `gain * sample - offset` at every sample. */
function runningSums(audio: Float32Array, gain: number, offset: number): ComplexSignal {
  const re = reScratch.take(audio.length + 1);
  const im = imScratch.take(audio.length + 1);
  re[0] = im[0] = 0;
  for (let n = 0, turns = 0, sumRe = 0, sumIm = 0; n < audio.length; n++) {
    turns += gain * audio[n] - offset;
    const step = (turns * TURN_STEPS) & LAST_STEP;
    re[n + 1] = sumRe += COSINES[step];
    im[n + 1] = sumIm += COSINES[(step - QUARTER_TURN_STEPS) & LAST_STEP];
  }
  return { re, im };
}
