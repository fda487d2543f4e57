// Fits sines to the samples themselves, for edges good to a millisecond and frequencies to a fraction of a hertz.
import { meanSquare } from '@earshot/dsp/levels.ts';
import { clamp } from '@earshot/dsp/numbers.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import { argMax } from './lists.ts';
import { lengthOf, type Note } from './note.ts';

const RADIANS_A_HERTZ = (2 * Math.PI) / VOICE_RATE_HZ;
/** 25 ms: short enough that a tone keeps its phase through it, however it drifts. */
const PIECE_SAMPLES = 200;
/** Tones closer than this in time touch. */
const TOUCHING_SAMPLES = 12;

/** Measures the note's amplitude, and its frequency from the turn of its phase between pieces. */
export function fitTone(samples: Float32Array, note: Note, mostPieceSamples = PIECE_SAMPLES): void {
  const margin = Math.round(Math.min(lengthOf(note), PIECE_SAMPLES) / 12);
  const first = Math.max(0, note.start + margin);
  const length = Math.min(samples.length, note.end - margin) - first;
  const pieces = Math.max(2, Math.ceil(length / mostPieceSamples));
  const pieceSamples = Math.floor(length / pieces);
  if (pieceSamples < 8) return;
  const stepRe = Math.cos(note.frequencyHz * RADIANS_A_HERTZ);
  const stepIm = -Math.sin(note.frequencyHz * RADIANS_A_HERTZ);
  let phasorRe = 1;
  let phasorIm = 0;
  let lastRe = 0;
  let lastIm = 0;
  let turnRe = 0;
  let turnIm = 0;
  let power = 0;
  for (let piece = 0, n = first; piece < pieces; piece++) {
    let re = 0;
    let im = 0;
    for (const end = n + pieceSamples; n < end; n++) {
      re += samples[n] * phasorRe;
      im += samples[n] * phasorIm;
      const next = phasorRe * stepRe - phasorIm * stepIm;
      phasorIm = phasorRe * stepIm + phasorIm * stepRe;
      phasorRe = next;
    }
    turnRe += re * lastRe + im * lastIm;
    turnIm += im * lastRe - re * lastIm;
    power += re * re + im * im;
    lastRe = re;
    lastIm = im;
  }
  note.frequencyHz += Math.atan2(turnIm, turnRe) / pieceSamples / RADIANS_A_HERTZ;
  note.amplitude = (2 * Math.sqrt(power / pieces)) / pieceSamples;
}

/** The power left in the middle of a note once the best-fitting sine is taken out of each piece of it. */
export function residualPower(samples: Float32Array, note: Note): number {
  const margin = Math.round(lengthOf(note) / 6);
  const first = Math.max(0, note.start + margin);
  const length = Math.min(samples.length, note.end - margin) - first;
  const pieces = Math.ceil(length / PIECE_SAMPLES);
  let power = 0;
  for (let piece = 0; piece < pieces; piece++) {
    const [from, to] = [piece, piece + 1].map((edge) => first + Math.round((edge * length) / pieces));
    const sine = explained(samples, note.frequencyHz, from, to)[to - from] / (to - from);
    power += (meanSquare(samples.subarray(from, to)) - sine) / pieces;
  }
  return power;
}

/** The amplitude at one frequency, under a Hann window, which keeps louder neighbours out. */
export function amplitudeAt(samples: Float32Array, frequencyHz: number, start: number, length: number): number {
  const coefficient = 2 * Math.cos(frequencyHz * RADIANS_A_HERTZ);
  const windowCoefficient = 2 * Math.cos((2 * Math.PI) / length);
  let last = 0;
  let beforeLast = 0;
  for (let n = start, cos = 1, lastCos = windowCoefficient / 2; n < start + length; n++) {
    const next = (n >= 0 && n < samples.length ? samples[n] * (1 - cos) : 0) + coefficient * last - beforeLast;
    beforeLast = last;
    last = next;
    const nextCos = windowCoefficient * cos - lastCos;
    lastCos = cos;
    cos = nextCos;
  }
  return (2 * Math.sqrt(Math.max(0, last * last + beforeLast * beforeLast - coefficient * last * beforeLast))) / length;
}

/** Moves the edges of successive notes, each by at most `reach`, to where sines explain the samples best. */
export function fitEdges(samples: Float32Array, notes: readonly Note[], reach: number): void {
  const depthOf = (note: Note): number => Math.min(lengthOf(note) >> 1, PIECE_SAMPLES);
  const limit = (position: number): number => clamp(position, 0, samples.length);
  const middles = notes.map((note) => (note.start + note.end) >> 1);
  for (let i = 0; i <= notes.length; i++) {
    const earlier = notes[i - 1] as Note | undefined;
    const later = notes[i] as Note | undefined;
    if (earlier && later && later.start - earlier.end <= 2 * reach) {
      const from = Math.max(middles[i - 1] - (depthOf(earlier) >> 1), earlier.end - reach - PIECE_SAMPLES);
      const to = Math.min(middles[i] + (depthOf(later) >> 1), later.start + reach + PIECE_SAMPLES);
      fitJoint(samples, earlier, later, limit(from), limit(to));
      continue;
    }
    if (earlier) {
      const from = limit(earlier.end - 2 * depthOf(earlier));
      earlier.end = from + argMax(explained(samples, earlier.frequencyHz, from, limit(earlier.end + reach)));
    }
    if (later) {
      const from = limit(later.start + 2 * depthOf(later));
      later.start = from - argMax(explained(samples, later.frequencyHz, from, limit(later.start - reach)));
    }
  }
}

function fitJoint(samples: Float32Array, earlier: Note, later: Note, from: number, to: number): void {
  if (to <= from) return;
  const forward = explained(samples, earlier.frequencyHz, from, to);
  const backward = explained(samples, later.frequencyHz, to, from);
  let best = -1;
  for (let start = 0, end = 0; start <= to - from; start++) {
    if (forward[start] >= forward[end]) end = start;
    const energy = forward[end] + backward[to - from - start];
    if (energy <= best) continue;
    best = energy;
    earlier.end = from + end;
    later.start = from + start;
  }
  // A filter's transient between two tones belongs to neither sine, but is no gap.
  if (later.start - earlier.end <= TOUCHING_SAMPLES) earlier.end = later.start = (earlier.end + later.start) >> 1;
}

/** Entry n is the energy of the best-fitting sine over the n samples from `from` towards `to`. */
function explained(samples: Float32Array, frequencyHz: number, from: number, to: number): Float64Array {
  const energies = new Float64Array(Math.abs(to - from) + 1);
  const stepCos = Math.cos(frequencyHz * RADIANS_A_HERTZ);
  const stepSin = Math.sin(frequencyHz * RADIANS_A_HERTZ);
  let cos = 1;
  let sin = 0;
  // Sums of products of the sample (x), the cosine (c) and the sine (s).
  let xc = 0;
  let xs = 0;
  let cc = 0;
  let cs = 0;
  for (let n = 1; n < energies.length; n++) {
    const x = samples[to > from ? from + n - 1 : from - n];
    xc += x * cos;
    xs += x * sin;
    cc += cos * cos;
    cs += cos * sin;
    const ss = n - cc;
    if (n >= 4) energies[n] = (xc * xc * ss - 2 * xc * xs * cs + xs * xs * cc) / (cc * ss - cs * cs);
    const next = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = next;
  }
  return energies;
}
