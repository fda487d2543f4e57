import { clamp } from '@earshot/dsp/numbers.ts';
import { SAMPLES_PER_SYMBOL } from './symbols.ts';

/** Every frame is a whole number of micro-slots long. */
export const SLOT_SYMBOLS = 36;
/** A frame further than this from the grid, in samples, comes from another transmission. */
const MOST_SURPRISE = 3;
/** Variances: of a sound card's rate, 300 ppm; and, for each symbol, of the path's delay and of that rate. */
const SPACING_VARIANCE = (300e-6 * SAMPLES_PER_SYMBOL) ** 2;
const START_WANDER = 2e-5;
const SPACING_WANDER = 1e-13;
/** As far as a frame's margins allow. */
const MOST_CLOCK_ERROR = 0.002;

/** A Kalman filter for when symbols start and how far apart they are, so that a weak frame is timed by many. */
export class FrameClock {
  /** Of the latest frame, in samples. */
  start = -Infinity;
  spacing = SAMPLES_PER_SYMBOL;
  private startVariance = 0;
  private covariance = 0;
  private spacingVariance = SPACING_VARIANCE;

  /** Takes the start of a frame as measured. `follows` says that the signal has not been lost since the last. */
  update(measured: number, variance: number, follows: boolean): void {
    const symbols = SLOT_SYMBOLS * Math.round((measured - this.start) / (SLOT_SYMBOLS * this.spacing));
    const surprise = measured - (this.start + symbols * this.spacing);
    if (!follows || Math.abs(surprise) > MOST_SURPRISE) {
      this.start = measured;
      this.startVariance = variance;
      this.covariance = 0;
      this.spacingVariance = SPACING_VARIANCE;
      return;
    }
    const covariance = this.covariance + symbols * this.spacingVariance;
    const startVariance = this.startVariance + symbols * (this.covariance + covariance + START_WANDER);
    const total = startVariance + variance;
    this.start = measured - (surprise * variance) / total;
    this.spacing = clamp(
      this.spacing + (surprise * covariance) / total,
      SAMPLES_PER_SYMBOL * (1 - MOST_CLOCK_ERROR),
      SAMPLES_PER_SYMBOL * (1 + MOST_CLOCK_ERROR),
    );
    this.startVariance = (startVariance * variance) / total;
    this.covariance = (covariance * variance) / total;
    this.spacingVariance += symbols * SPACING_WANDER - (covariance * covariance) / total;
  }
}
