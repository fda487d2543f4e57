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

export interface ToneFilters {
  /** One after another: the cosines and sines of a sample's turn, then those of a segment's turn backwards. */
  readonly turns: Float32Array;
  /** The filters that count; `turns` and `phasors` are padded to whole vectors. */
  readonly count: number;
  readonly segmentSamples: number;
}

/** Rows of either matrix lie a stride apart and may overlap, so that a product can also be a filter or a correlation. */
export interface ProductShape {
  readonly rows: number;
  readonly terms: number;
  readonly columns: number;
  readonly leftStride: number;
  readonly rightStride: number;
}

/** A word of 8, 16, 24 or 32 bits among values `stride` apart, its highest bit first. A negative value is a set bit. */
export interface WordSearch {
  readonly word: number;
  readonly bits: number;
  readonly stride: number;
  readonly mostWrongBits: number;
  /** The inverted word will do too. */
  readonly eitherWay: boolean;
}

/** The hottest loops. They keep no state, so plain and SIMD versions are interchangeable. */
export interface Kernels {
  /** Fills `out`. Its first sample lies `remainder / outputStep` of a sample into the input. */
  polyphase(filter: PolyphaseFilter, input: Float32Array, remainder: number, out: Float32Array): void;
  /**
   * Writes each segment's real and imaginary part for each filter. `phasors`, the real parts and then the imaginary,
   * multiply the first segment's; from there they turn with each segment.
   */
  goertzel(filters: ToneFilters, phasors: Float32Array, samples: Float32Array, out: Float32Array): void;
  /** The squared sizes of the first bins of the windowed samples' transform. The window's length is a power of two, 16 or more. */
  powerSpectrum(window: Float32Array, samples: Float32Array, power: Float32Array): void;
  /** Writes a matrix product, row after row. */
  multiply(shape: ProductShape, left: Float32Array, right: Float32Array, out: Float32Array): void;
  /** Writes, in order, the places where the word starts, and returns how many. `values` hold a word or more. */
  findWord(search: WordSearch, values: Float32Array, places: Float32Array): number;
  /** Of one sample or more. */
  variance(samples: Float32Array): number;
}
