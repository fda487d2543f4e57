import { countOnes } from '@earshot/dsp/numbers.ts';
import { PowerSpectrum } from '@earshot/dsp/power-spectrum.ts';
import { SampleQueue } from '@earshot/dsp/sample-queue.ts';
import { VOICE_RATE_HZ } from '@earshot/protocols/audio.ts';
import type { Span } from '@earshot/protocols/record.ts';

const FRAME_SAMPLES = 512;
const HOP_SAMPLES = 256;
const BIN_HZ = VOICE_RATE_HZ / FRAME_SAMPLES;
/** Above CTCSS and hum, and as high as a voice's harmonics stay distinct. */
const FIRST_BIN = Math.round(280 / BIN_HZ);
const BINS = Math.round(2000 / BIN_HZ) - FIRST_BIN;
/** Pitches from 330 down to 70 Hz, as periods in samples. */
const PERIODS = Array.from({ length: 91 }, (_, i) => 24 + i);
/** The window's main lobe, and a bin to spare. */
const TONE_HALF_WIDTH_BINS = 3;
/** With less than this share of the power beside the strongest line, the sound is a tone. */
const LEAST_SHARE_BESIDE_TONE = 0.02;
/** Finds the codec2 speech samples 3 dB over static. At 0.13, bursts of static pass for speech. */
const LEAST_HARMONICITY = 0.2;
/** Syllables stand this far (4 dB) over the quietest frame of the last second. A buzz does not. */
const LEAST_RISE = 2.5;
const RECENT_FRAMES = 32;
/** Three voiced frames of the last five make a syllable. */
const SYLLABLE_FRAMES = 5;
const LEAST_VOICED_FRAMES = 3;

/**
 * Tells speech from silence, static, tones and hum, at any level: speech has a comb of harmonics, and comes in
 * syllables. The level alone cannot say, since an open squelch is louder without a signal than with one.
 */
export class VoiceDetector {
  private readonly waiting = new SampleQueue();
  private readonly spectrum = new PowerSpectrum(FRAME_SAMPLES);
  private readonly power = new Float32Array(FIRST_BIN + BINS);
  private readonly combs = PERIODS.map(combFor);
  private readonly recentPowers = new Float64Array(RECENT_FRAMES).fill(Infinity);
  /** One bit a frame, the newest lowest. */
  private voicedFrames = 0;
  private frames = 0;

  /** `startSeconds` is the time of the first sample. */
  constructor(private readonly startSeconds = 0) {}

  /** Takes audio at the voice rate, and returns the syllables in it. They may overlap. */
  push(samples: Float32Array): Span[] {
    const syllables: Span[] = [];
    this.waiting.append(samples);
    while (this.waiting.length >= FRAME_SAMPLES) {
      const isVoiced = this.isVoiced(this.waiting.samples);
      this.voicedFrames = ((this.voicedFrames << 1) | Number(isVoiced)) & (2 ** SYLLABLE_FRAMES - 1);
      this.waiting.drop(HOP_SAMPLES);
      this.frames++;
      if (isVoiced && countOnes(this.voicedFrames) >= LEAST_VOICED_FRAMES) {
        syllables.push({ start: this.timeOf(this.frames - LEAST_VOICED_FRAMES), end: this.timeOf(this.frames) });
      }
    }
    return syllables;
  }

  private timeOf(frame: number): number {
    return this.startSeconds + (frame * HOP_SAMPLES) / VOICE_RATE_HZ;
  }

  private isVoiced(samples: Float32Array): boolean {
    this.spectrum.measure(samples, this.power);
    const band = this.power.subarray(FIRST_BIN);
    const total = sum(band);
    this.recentPowers[this.frames % RECENT_FRAMES] = total;
    if (!(total > LEAST_RISE * Math.min(...this.recentPowers))) return false;

    const strongest = band.indexOf(Math.max(...band));
    band.fill(0, Math.max(0, strongest - TONE_HALF_WIDTH_BINS), strongest + TONE_HALF_WIDTH_BINS + 1);
    if (sum(band) < LEAST_SHARE_BESIDE_TONE * total) return false;

    // Magnitudes, not powers, so that several harmonics must agree and one formant cannot carry the vote.
    const magnitudes = band.map(Math.sqrt);
    const least = LEAST_HARMONICITY * sum(magnitudes);
    return this.combs.some((comb) => dot(comb, magnitudes) > least);
  }
}

/** +1 on the harmonics of a pitch, and -1 between them. */
function combFor(periodSamples: number): Float32Array {
  const step = (2 * Math.PI * periodSamples) / FRAME_SAMPLES;
  return Float32Array.from({ length: BINS }, (_, bin) => Math.cos(step * (FIRST_BIN + bin)));
}

function sum(values: Float32Array): number {
  return values.reduce((total, value) => total + value, 0);
}

function dot(a: Float32Array, b: Float32Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}
