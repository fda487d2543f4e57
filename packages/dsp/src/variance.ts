/** The power of a signal without its DC. A `stride` above 1 estimates it from fewer samples. */
export function variance(samples: Float32Array, stride = 1): number {
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < samples.length; i += stride) {
    sum += samples[i];
    squares += samples[i] * samples[i];
  }
  const count = Math.ceil(samples.length / stride);
  return count === 0 ? 0 : Math.max(0, squares / count - (sum / count) ** 2);
}
