import type { Kernels } from './kernels.ts';
import { plainKernels } from './plain.ts';
import { createSimdKernels } from './simd.ts';

function choose(): Kernels {
  try {
    return createSimdKernels();
  } catch {
    // An old browser, or a content security policy without 'wasm-unsafe-eval': slower, and otherwise the same.
    return plainKernels;
  }
}

export const kernels = choose();
