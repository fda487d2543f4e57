// XTCSS's holding tone.
import type { History } from '@earshot/dsp/history.ts';
import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { median } from '@earshot/dsp/numbers.ts';
import { hannWindow } from '@earshot/dsp/windows.ts';
import { LOW_RATE_HZ } from '../audio.ts';

export const HOLDING_TONE_HZ = 64.7;
/** Long enough to tell it from the CTCSS tones at 62.5 and 67.0 Hz, and from mains hum. */
export const HOLDING_WINDOW_SECONDS = 0.5;
const WINDOW = hannWindow(HOLDING_WINDOW_SECONDS * LOW_RATE_HZ);
/** The tone must be stronger at its own frequency than this far to either side. */
const FLANK_HZ = 2;
const BACKGROUND_HZ = [38, 42, 46, 54, 57, 72, 76, 80, 84, 88, 92];
/** Over the background's median. Noise alone gets there less than once in ten thousand. */
const LEAST_RATIO = 25;
/** Against the code's tones. Anything weaker is a trace of speech or hum, not a tone that was sent. */
const LEAST_AMPLITUDE_SHARE = 0.005;

/** Whether the holding tone sounds in the window that starts at `seconds`, beside tones of this amplitude. */
export function hasHoldingTone(low: History, seconds: number, toneAmplitude: number): boolean {
  const samples = low.read(Math.round(seconds * LOW_RATE_HZ), new Float32Array(WINDOW.length));
  const powerAt = (hz: number): number => {
    let re = 0;
    let im = 0;
    samples.forEach((sample, n) => {
      const angle = (2 * Math.PI * hz * n) / LOW_RATE_HZ;
      re += WINDOW[n] * sample * Math.cos(angle);
      im += WINDOW[n] * sample * Math.sin(angle);
    });
    return (re * re + im * im) * (4 / WINDOW.length) ** 2;
  };
  const power = powerAt(HOLDING_TONE_HZ);
  return (
    power > Math.max((LEAST_AMPLITUDE_SHARE * toneAmplitude) ** 2, SILENT_POWER) &&
    power > Math.max(powerAt(HOLDING_TONE_HZ - FLANK_HZ), powerAt(HOLDING_TONE_HZ + FLANK_HZ)) &&
    power > LEAST_RATIO * median(BACKGROUND_HZ.map(powerAt))
  );
}
