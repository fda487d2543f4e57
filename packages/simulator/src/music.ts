// Sounds that are made of steady tones and are no signal: tunes, chords, and the hum of the mains.
import { mix, scaled, silence } from '@earshot/dsp/synthesis.ts';
import type { Random } from './random.ts';

export interface Instrument {
  /** The amplitude of each harmonic, from the fundamental up. */
  readonly harmonics: readonly number[];
  /** The swing in pitch, as a share. */
  readonly vibrato: number;
  readonly decayDbPerSecond: number;
}

export const INSTRUMENTS = {
  whistle: { harmonics: [1], vibrato: 0.012, decayDbPerSecond: 0 },
  flute: { harmonics: [1, 0.25, 0.1], vibrato: 0.004, decayDbPerSecond: 0 },
  organ: { harmonics: [1, 0.6, 0.3, 0.3, 0, 0.1], vibrato: 0, decayDbPerSecond: 0 },
  strings: { harmonics: [1, 0.5, 0.33, 0.25, 0.2, 0.17], vibrato: 0.007, decayDbPerSecond: 0 },
  piano: { harmonics: [1, 0.4, 0.2, 0.1], vibrato: 0, decayDbPerSecond: 12 },
  chime: { harmonics: [1], vibrato: 0, decayDbPerSecond: 15 },
  squareWave: { harmonics: [1, 0, 0.33, 0, 0.2], vibrato: 0, decayDbPerSecond: 0 },
  sineWave: { harmonics: [1], vibrato: 0, decayDbPerSecond: 0 },
} as const satisfies Record<string, Instrument>;

const VIBRATO_HZ = 5.5;
const FADE_SECONDS = 0.01;
const MAJOR_SCALE = [0, 2, 4, 5, 7, 9, 11];

export function note(instrument: Instrument, frequencyHz: number, seconds: number, rateHz: number): Float32Array {
  const harmonics = instrument.harmonics.filter((_, i) => (i + 1) * frequencyHz < 0.45 * rateHz);
  const swing = (instrument.vibrato * frequencyHz) / VIBRATO_HZ;
  return silence(seconds, rateHz).map((_, n) => {
    const at = n / rateHz;
    const phase = 2 * Math.PI * frequencyHz * at + swing * Math.sin(2 * Math.PI * VIBRATO_HZ * at);
    const fade = Math.min(1, at / FADE_SECONDS, (seconds - at) / FADE_SECONDS);
    let sum = 0;
    for (let i = 0; i < harmonics.length; i++) sum += harmonics[i] * Math.sin((i + 1) * phase);
    return sum * fade * 10 ** ((-instrument.decayDbPerSecond * at) / 20);
  });
}

/** A piece in a random key and tempo: a melody, chords, or a melody over a bass. The instruments are drawn too. */
export function music(random: Random, seconds: number, rateHz: number): Float32Array {
  const keyNote = random.integer(57, 72);
  const beatSeconds = 60 / random.uniform(55, 160);
  const line = (octave: number, chord: readonly number[], beats: readonly number[]): Float32Array => {
    const instrument = random.pick(Object.values(INSTRUMENTS));
    const legato = random.pick([1, 1, 0.9, 0.6]);
    const samples = silence(seconds, rateHz);
    for (let at = 0, degree = random.integer(0, 7); ; degree = Math.abs(degree + random.integer(-3, 3)) % 12) {
      const length = beatSeconds * random.pick(beats);
      if (at + length >= seconds) return samples;
      const notes = chord.map((step) =>
        note(instrument, pitchHz(keyNote + 12 * octave, degree + step), legato * length, rateHz),
      );
      samples.set(mix(notes).subarray(0, samples.length - Math.round(at * rateHz)), Math.round(at * rateHz));
      at += length;
    }
  };
  const melody = (): Float32Array => line(random.integer(0, 1), [0], [0.5, 0.5, 1, 1, 1, 1.5, 2, 3, 4]);
  const play = random.pick([
    melody,
    () =>
      line(
        random.integer(0, 1),
        random.pick([
          [0, 2, 4],
          [0, 4],
          [0, 5],
        ]),
        [1, 2, 4],
      ),
    () => mix([melody(), line(-2, [0], [1, 2, 4])]),
  ]);
  return scaled(play(), 0.15);
}

function pitchHz(keyNote: number, degree: number): number {
  const semitones = keyNote + 12 * Math.floor(degree / 7) + MAJOR_SCALE[degree % 7];
  return 440 * 2 ** ((semitones - 69) / 12);
}

/** Hum with harmonics of random strength, from a grid that is slightly off its frequency. */
export function mainsHum(random: Random, mainsHz: number, seconds: number, rateHz: number): Float32Array {
  const harmonics = Array.from({ length: 12 }, (_, i) => random.uniform() ** 3 / (i + 1));
  const hum = note(
    { harmonics, vibrato: 0, decayDbPerSecond: 0 },
    mainsHz * random.uniform(0.999, 1.001),
    seconds,
    rateHz,
  );
  return scaled(hum, 0.2);
}
