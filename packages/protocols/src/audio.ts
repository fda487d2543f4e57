/** Every stage moves in blocks of this length, which is why the size of the input's chunks changes no record. */
export const BLOCK_SECONDS = 0.04;

/** Data signals: flat from DC to 7 kHz. Five samples a P25 symbol. */
export const WIDE_RATE_HZ = 24_000;
/** In-band tones: flat from DC to 3.5 kHz. */
export const VOICE_RATE_HZ = 8000;
/** Sub-audible signals: flat from DC to 300 Hz. */
export const LOW_RATE_HZ = 1000;

export const WIDE_BLOCK_SAMPLES = 960;
export const VOICE_BLOCK_SAMPLES = 320;
export const LOW_BLOCK_SAMPLES = 40;

/**
 * The same stretch of input at three rates, aligned in time. The level is the input's own, so a decoder must work
 * at any. The arrays are reused for the next block: copy what has to last.
 */
export interface AudioBlock {
  /** The block starts `index * BLOCK_SECONDS` into the input. */
  index: number;
  readonly wide: Float32Array;
  readonly voice: Float32Array;
  readonly low: Float32Array;
  /** For IQ input only: the chosen channel at the wide rate, from which the audio was demodulated. */
  readonly baseband?: { readonly i: Float32Array; readonly q: Float32Array };
}
