import { kernels } from './kernels/fastest.ts';
import { hannWindow } from './windows.ts';

/** Hann-windowed power spectra, scaled so that a sine on a bin reads its mean square there. */
export class PowerSpectrum {
  /** Bin k lies at k * rate / fftSize. */
  readonly bins: number;
  private readonly window: Float32Array;

  /** `fftSize` is a power of two; a shorter window is padded with zeros. */
  constructor(fftSize: number, windowSamples = fftSize) {
    this.bins = fftSize / 2;
    this.window = new Float32Array(fftSize);
    this.window.set(hannWindow(windowSamples).map((weight) => (weight * 2 * Math.SQRT2) / windowSamples));
  }

  /** Reads one window of `samples` and fills `power`, which may hold fewer than all the bins. */
  measure(samples: Float32Array, power: Float32Array): void {
    kernels.powerSpectrum(this.window, samples, power);
  }
}
