import type { History } from '@earshot/dsp/history.ts';
import { mainsFundamentalsOf } from '@earshot/dsp/mains.ts';
import { magnitude, Narrowband } from '@earshot/dsp/narrowband.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import { lengthOf, type Tone } from './tone.ts';

/** Long enough that a real tone and real hum, which are not locked together, drift apart. */
const LOOK_SECONDS = 1.5;
const HIGHEST_HUM_HZ = 1500;
const HARMONICS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/** 16 dB down, which is three times what the noise gives beside the faintest tone. */
const LEAST_AMPLITUDE_SHARE = 0.15;

/** Whether a tone is just the one harmonic of a buzz that stands out: two more of its series keep step with it. */
export function isHum(tone: Tone, audio: History): boolean {
  if (lengthOf(tone) < LOOK_SECONDS || tone.frequencyHz > HIGHEST_HUM_HZ) return false;
  const [from, to] = [tone.end - LOOK_SECONDS, tone.end];
  const amplitudeAt = (frequencyHz: number): number =>
    magnitude(new Narrowband(audio, { rateHz: VOICE_RATE_HZ, frequencyHz, from, to, stepSamples: 200 }).mean(from, to));
  return mainsFundamentalsOf(tone.frequencyHz).some((mainsHz) => {
    const order = Math.round(tone.frequencyHz / mainsHz);
    const least = LEAST_AMPLITUDE_SHARE * amplitudeAt(tone.frequencyHz);
    return HARMONICS.filter((k) => k !== order && amplitudeAt((k * tone.frequencyHz) / order) > least).length >= 2;
  });
}
