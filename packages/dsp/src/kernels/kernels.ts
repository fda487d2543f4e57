/** Numbers in a SIMD vector. Tap and filter counts are multiples of this. */
export const LANES = 4;

export interface PolyphaseFilter {
  /** One row of taps for each phase. */
  readonly coefficients: Float32Array;
  readonly taps: number;
  readonly phases: number;
  /** For every `outputStep` outputs, the input moves on by `inputStep` samples. */
  readonly inputStep: number;
  readonly outputStep: number;
}

/** The few loops that see every sample. They keep no state, so plain and SIMD versions are interchangeable. */
export interface Kernels {
  /** Fills `out`. Its first sample lies `remainder / outputStep` of a sample into the input. */
  polyphase(filter: PolyphaseFilter, input: Float32Array, remainder: number, out: Float32Array): void;
  /** Runs each filter over each segment. Writes, for each segment, every filter's last state, then the one before. */
  goertzel(cosines: Float32Array, segmentSamples: number, samples: Float32Array, states: Float32Array): void;
}
