import FFT from 'fft.js';
import { hannWindow } from './windows.ts';

/** Hann-windowed power spectra of a complex signal. Bin k lies at (k / size - 1/2) * rate, so the centre is in the middle. */
export class ComplexSpectrum {
  private readonly fft: FFT;
  private readonly window: Float32Array;
  private readonly frame: Float64Array;
  private readonly transform: Float64Array;

  /** `size` is a power of two. */
  constructor(readonly size: number) {
    this.fft = new FFT(size);
    // Alternating signs move the spectrum by half the rate.
    this.window = hannWindow(size).map((weight, n) => ((n % 2 === 0 ? 2 : -2) * weight) / size);
    this.frame = new Float64Array(2 * size);
    this.transform = new Float64Array(2 * size);
  }

  /** Adds to `power` the spectrum of each whole window in the signal. A carrier on a bin adds its power each time. */
  accumulate(i: Float32Array, q: Float32Array, power: Float64Array): void {
    const { size, window, frame, transform } = this;
    for (let start = 0; start + size <= i.length; start += size) {
      for (let n = 0; n < size; n++) {
        frame[2 * n] = i[start + n] * window[n];
        frame[2 * n + 1] = q[start + n] * window[n];
      }
      this.fft.transform(transform, frame);
      for (let k = 0; k < size; k++) power[k] += transform[2 * k] ** 2 + transform[2 * k + 1] ** 2;
    }
  }
}
