import { sumOfLanes, VECTOR_BYTES } from './vectors';

/** The mean is taken away first, so that single precision loses nothing to a large offset. */
export function variance(samples: usize, count: u32): f32 {
  const vectorsEnd = samples + 4 * (count & ~3);
  const end = samples + 4 * count;
  // Counting from the first sample makes a constant give exactly 0.
  const first = v128.load32_splat(samples);
  let sums = f32x4.splat(0);
  for (let at = samples; at < vectorsEnd; at += VECTOR_BYTES) sums = f32x4.add(sums, f32x4.sub(v128.load(at), first));
  let sum = sumOfLanes(sums);
  for (let at = vectorsEnd; at < end; at += 4) sum += load<f32>(at) - load<f32>(samples);
  const mean = load<f32>(samples) + sum / <f32>count;

  let squares = f32x4.splat(0);
  for (let at = samples; at < vectorsEnd; at += VECTOR_BYTES) {
    const deviations = f32x4.sub(v128.load(at), f32x4.splat(mean));
    squares = f32x4.add(squares, f32x4.mul(deviations, deviations));
  }
  let square = sumOfLanes(squares);
  for (let at = vectorsEnd; at < end; at += 4) square += (load<f32>(at) - mean) * (load<f32>(at) - mean);
  return square / <f32>count;
}
