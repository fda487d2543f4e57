import FFT from 'fft.js';
import { hannWindow } from './windows.ts';

/** Hann-windowed power spectra, scaled so that a sine on a bin reads its mean square there. */
export class PowerSpectrum {
  /** Bin k lies at k * rate / fftSize. */
  readonly bins: number;
  private readonly fft: FFT;
  private readonly window: Float32Array;
  private readonly frame: Float64Array;
  private readonly transform: Float64Array;

  /** `fftSize` is a power of two; a shorter window is padded with zeros. */
  constructor(fftSize: number, windowSamples = fftSize) {
    this.bins = fftSize / 2;
    this.fft = new FFT(fftSize);
    this.window = hannWindow(windowSamples).map((weight) => (weight * 2 * Math.SQRT2) / windowSamples);
    this.frame = new Float64Array(fftSize);
    this.transform = new Float64Array(2 * fftSize);
  }

  /** Reads one window of `samples` and fills `power`, which may hold fewer than all the bins. */
  measure(samples: Float32Array, power: Float32Array): void {
    const { window, frame, transform } = this;
    for (let i = 0; i < window.length; i++) frame[i] = samples[i] * window[i];
    this.fft.realTransform(transform, frame);
    for (let k = 0; k < power.length; k++) power[k] = transform[2 * k] ** 2 + transform[2 * k + 1] ** 2;
  }
}
