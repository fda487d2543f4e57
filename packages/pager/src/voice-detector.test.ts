import { butterworth, filtered, resonator } from '@earshot/dsp/iir.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { Random } from '@earshot/simulator/random.ts';
import { describe, expect, it } from 'vitest';
import { alertSound, render } from './sounds.ts';
import { VoiceDetector } from './voice-detector.ts';

const RATE_HZ = 8000;

/** Glottal pulses through two formants. */
function vowel(pitchHz: number, seconds: number) {
  const cycles = (n: number) => Math.floor((n * pitchHz) / RATE_HZ);
  const pulses = silence(seconds, RATE_HZ).map((_, n) => cycles(n + 1) - cycles(n));
  return mix([600, 1300].map((formantHz) => filtered(pulses, resonator(formantHz, 3, RATE_HZ))));
}

const speech = (pitchHz: number) =>
  concatenate([1, 1.1, 0.9].flatMap((tune) => [silence(1, RATE_HZ), vowel(tune * pitchHz, 0.25)]));
const hiss = (seconds: number, rms: number) => new Random(1).noise(seconds * RATE_HZ, rms);

describe('VoiceDetector', () => {
  it.each([
    [110, 1],
    [220, 0.001],
  ])('finds each syllable of a %d Hz voice in static, at gain %d', (pitchHz, gain) => {
    const found = new VoiceDetector(100).push(scaled(mix([speech(pitchHz), hiss(4, 0.01)]), gain));
    const syllables = found.map(({ end }) => Math.floor((end - 100.9) / 1.25));
    expect([...new Set(syllables)]).toEqual([0, 1, 2]);
  });

  it.each([
    ['silence', silence(5, RATE_HZ)],
    ['bursts of static', hiss(10, 0.3).map((sample, n) => (n % RATE_HZ < 3000 ? sample : 0))],
    ['a steady buzz', filtered(vowel(100, 5), butterworth('high-pass', 2, 300, RATE_HZ)).subarray(RATE_HZ)],
    [
      'its own alert',
      mix([resample(render(alertSound('individual', 15), 24_000), { fromHz: 24_000, toHz: RATE_HZ }), hiss(5, 0.02)]),
    ],
    [
      'a two-tone page',
      toneSequence(
        [0, 600, 928].map((frequencyHz) => ({ frequencyHz, seconds: 1 })),
        RATE_HZ,
      ),
    ],
  ])('finds none in %s', (_, audio) => {
    expect(new VoiceDetector().push(audio)).toEqual([]);
  });

  it('finds the same however the audio is cut up', () => {
    const audio = speech(140);
    const detector = new VoiceDetector();
    const inPieces = Array.from({ length: 100 }, (_, i) => detector.push(audio.subarray(333 * i, 333 * (i + 1))));
    expect(inPieces.flat()).toEqual(new VoiceDetector().push(audio));
  });
});
