// The ways out of a scanner. Each call draws another receiver, loudspeaker or room from `random`.
import { butterworth, filtered, resonator } from '@earshot/dsp/iir.ts';
import { dbToAmplitude, meanSquare, peakMagnitude } from '@earshot/dsp/levels.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import { mix, scaled } from '@earshot/dsp/synthesis.ts';
import { SIMULATOR_RATE_HZ as RATE_HZ } from './link.ts';
import type { Random } from './random.ts';

export function normalised(samples: Float32Array, peak = 0.8): Float32Array {
  return scaled(samples, peak / (peakMagnitude(samples) || 1));
}

/** A discriminator tap into an AC-coupled sound card, wired either way up. */
export function tap(random: Random, discriminator: Float32Array, couplingHz = 3): Float32Array {
  const sections = [...butterworth('low-pass', 3, 9000, RATE_HZ), ...butterworth('high-pass', 1, couplingHz, RATE_HZ)];
  return normalised(filtered(discriminator, sections), random.pick([-0.8, 0.8]));
}

/** A headphone jack: a high-pass against CTCSS, de-emphasis, and a voice low-pass. */
export function jack(random: Random, discriminator: Float32Array): Float32Array {
  const sections = [
    ...butterworth('high-pass', random.integer(2, 5), random.uniform(200, 330), RATE_HZ),
    ...butterworth('low-pass', 1, random.pick([212, 300, 1000, 2120]), RATE_HZ),
    ...butterworth('low-pass', random.integer(2, 5), random.uniform(2700, 3800), RATE_HZ),
  ];
  const audio = normalised(filtered(discriminator, sections), random.pick([-0.8, 0.8]));
  return mix([audio, random.noise(audio.length, 2e-4)]);
}

const ROOM_REFLECTIONS = 160;
const ROOM_NOISE_DB = -32;

/**
 * Jack audio through a small, slightly overdriven loudspeaker, a room and a microphone.
 * `directDb` is direct over reverberant energy: about 15 at a hand's width, 5 across a desk.
 */
export function room(random: Random, jackAudio: Float32Array, directDb: number): Float32Array {
  const cone = filtered(jackAudio, butterworth('high-pass', 2, random.uniform(280, 500), RATE_HZ));
  const ring = filtered(cone, resonator(random.uniform(800, 2800), random.uniform(2, 5), RATE_HZ));
  const direct = normalised(mix([cone, scaled(ring, random.uniform(0.2, 1.2))]), 0.7).map(Math.tanh);
  const heard = direct.slice();
  for (const { delaySamples, gain } of reflections(random, directDb)) {
    for (let n = delaySamples; n < heard.length; n++) heard[n] += gain * direct[n - delaySamples];
  }
  const rumble = filtered(random.noise(heard.length), butterworth('low-pass', 1, 500, RATE_HZ));
  const rumbleGain = dbToAmplitude(ROOM_NOISE_DB) * Math.sqrt(meanSquare(heard) / meanSquare(rumble));
  return normalised(filtered(mix([heard, scaled(rumble, rumbleGain)]), butterworth('high-pass', 1, 90, RATE_HZ)));
}

/** The desk top's echo, then a sparse tail that falls by 60 dB in the room's reverberation time. */
function reflections(random: Random, directDb: number): { delaySamples: number; gain: number }[] {
  const decaySeconds = random.uniform(0.25, 0.55);
  const tail = Array.from({ length: ROOM_REFLECTIONS }, () => {
    const seconds = random.uniform(0.003, 0.45 * decaySeconds);
    const gain = random.pick([-1, 1]) * dbToAmplitude((-60 * seconds) / decaySeconds);
    return { delaySamples: Math.round(seconds * RATE_HZ), gain };
  });
  const scale = dbToAmplitude(-directDb) / Math.hypot(...tail.map(({ gain }) => gain));
  const desk = { delaySamples: Math.round(random.uniform(0.0003, 0.002) * RATE_HZ), gain: random.uniform(0.15, 0.35) };
  return [desk, ...tail.map(({ delaySamples, gain }) => ({ delaySamples, gain: gain * scale }))];
}

/** The signal as a clock that runs `ppm` fast would have sent it: shorter, and higher in pitch. */
export function clockError(samples: Float32Array, ppm: number): Float32Array {
  return resample(samples, { fromHz: 1_000_000 + Math.round(ppm), toHz: 1_000_000 });
}
