import type { History } from './history.ts';
import { Scratch } from './scratch.ts';

const scratch = new Scratch();

/**
 * Integrate and dump at any fractional timing: `out[i]` becomes the mean of the stream from `from + i * step`
 * to `from + (i + 1) * step`. With a step of one bit, this is the matched filter for NRZ.
 */
export function readChips(history: History, from: number, step: number, out: Float32Array): Float32Array {
  const first = Math.floor(from);
  const samples = history.read(first, scratch.take(Math.ceil(out.length * step) + 2));
  const fraction = from - first;
  let n = 0;
  let carried = -fraction * samples[0];
  for (let i = 0; i < out.length; i++) {
    const edge = fraction + (i + 1) * step;
    const whole = edge | 0;
    let sum = carried;
    while (n < whole) sum += samples[n++];
    const part = (edge - whole) * samples[n];
    out[i] = (sum + part) / step;
    carried = -part;
  }
  return out;
}
