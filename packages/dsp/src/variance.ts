import { kernels } from './kernels/fastest.ts';
import { plainKernels } from './kernels/plain.ts';

/** WebAssembly never gives memory back, so whole clips stay out of it. */
const MOST_KERNEL_SAMPLES = 16_384;

/** The power of a signal without its DC. */
export function variance(samples: Float32Array): number {
  if (samples.length === 0) return 0;
  return (samples.length > MOST_KERNEL_SAMPLES ? plainKernels : kernels).variance(samples);
}
