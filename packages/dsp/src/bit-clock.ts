/** A place in a stream of bits, in samples. */
export interface BitPlace {
  readonly position: number;
  readonly period: number;
}

/** What the clock is allowed for one bit, as standard deviations in bits: a jittery edge, and a warming crystal. */
const PHASE_WANDER = 1e-3;
const RATE_WANDER = 3e-7;

/**
 * A Kalman filter over bit phase and rate. It pulls in quickly, then narrows by itself, weighs each measurement
 * by its noise, and coasts through fades.
 */
export class BitClock {
  private position: number;
  private period: number;
  // Covariances, in bits and bits per bit.
  private phaseVariance: number;
  private crossVariance = 0;
  private rateVariance: number;

  /** `phaseError` is in bits and `rateError` relative, both as standard deviations. */
  constructor(start: BitPlace, phaseError: number, rateError: number) {
    this.position = start.position;
    this.period = start.period;
    this.phaseVariance = phaseError ** 2;
    this.rateVariance = rateError ** 2;
  }

  get place(): BitPlace {
    return { position: this.position, period: this.period };
  }

  advance(bits: number): void {
    this.position += bits * this.period;
    this.phaseVariance += bits * (2 * this.crossVariance + bits * this.rateVariance + PHASE_WANDER ** 2);
    this.crossVariance += bits * this.rateVariance;
    this.rateVariance += bits * RATE_WANDER ** 2;
  }

  /** Takes in that the signal at the present place came `lateBits` after the clock, give or take `variance`. */
  correct(lateBits: number, variance: number): void {
    const phaseGain = this.phaseVariance / (this.phaseVariance + variance);
    const rateGain = this.crossVariance / (this.phaseVariance + variance);
    this.position += phaseGain * lateBits * this.period;
    this.period *= 1 + rateGain * lateBits;
    this.rateVariance -= rateGain * this.crossVariance;
    this.crossVariance *= 1 - phaseGain;
    this.phaseVariance *= 1 - phaseGain;
  }
}

export function shifted({ position, period }: BitPlace, bits: number): BitPlace {
  return { position: position + bits * period, period };
}
