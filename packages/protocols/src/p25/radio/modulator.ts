import { BAUD, LEVELS } from '../coding/frame.ts';

/** The deviation for a sample of 1: the shaping overshoots the outer symbols' 1800 Hz by up to two times. */
export const FULL_SCALE_HZ = 3600;
const LEVEL_HZ = 600;

const FLAT_HZ = 1920;
const EDGE_HZ = 2880;
/** The pulse is cut off this many symbols either side of its peak, where it is under a thousandth. */
const REACH_SYMBOLS = 8;
const POINTS_PER_SYMBOL = 64;
const INTEGRATION_STEP_HZ = 20;

/** The raised cosine; for C4FM, with the x / sin x that the receiver's mean over a symbol undoes. */
function designPulse(forC4fm: boolean): Float32Array {
  return Float32Array.from({ length: REACH_SYMBOLS * POINTS_PER_SYMBOL + 2 }, (_, point) => {
    let sum = 0;
    for (let hz = INTEGRATION_STEP_HZ / 2; hz < EDGE_HZ; hz += INTEGRATION_STEP_HZ) {
      const x = (Math.PI * hz) / BAUD;
      const gain = hz < FLAT_HZ ? 1 : 0.5 + 0.5 * Math.cos((2 * Math.PI * hz) / FLAT_HZ);
      sum += gain * (forC4fm ? x / Math.sin(x) : 1) * Math.cos((2 * x * point) / POINTS_PER_SYMBOL);
    }
    return (2 * sum * INTEGRATION_STEP_HZ) / BAUD;
  });
}

/** Symbol k peaks at (k + 0.5) / BAUD seconds. */
function shape(values: ArrayLike<number>, pulse: Float32Array, rateHz: number): Float32Array {
  return new Float32Array(Math.round((values.length * rateHz) / BAUD)).map((_, n) => {
    const at = (n * BAUD) / rateHz - 0.5;
    const last = Math.min(values.length - 1, Math.floor(at + REACH_SYMBOLS));
    let sum = 0;
    for (let k = Math.max(0, Math.ceil(at - REACH_SYMBOLS)); k <= last; k++) {
      const distance = Math.abs(at - k) * POINTS_PER_SYMBOL;
      const point = Math.floor(distance);
      sum += values[k] * (pulse[point] + (distance - point) * (pulse[point + 1] - pulse[point]));
    }
    return sum;
  });
}

/** What a discriminator gives for these dibits. */
export function c4fm(dibits: ArrayLike<number>, rateHz: number): Float32Array {
  const levels = Float32Array.from(dibits, (dibit) => (LEVELS[dibit] * LEVEL_HZ) / FULL_SCALE_HZ);
  return shape(levels, designPulse(true), rateHz);
}

/** The same dibits as phase steps, as simulcast sites send them. */
export function cqpsk(dibits: ArrayLike<number>, rateHz: number): { i: Float32Array; q: Float32Array } {
  let eighths = 0;
  const phases = Array.from(dibits, (dibit) => (Math.PI / 4) * (eighths += LEVELS[dibit]));
  const pulse = designPulse(false);
  return { i: shape(phases.map(Math.cos), pulse, rateHz), q: shape(phases.map(Math.sin), pulse, rateHz) };
}
