/** A power of two, so that a mask takes whole turns off a step. */
export const TURN_STEPS = 1024;

/**
 * The cosine of each step of a turn; the sine lies a quarter of a turn back.
 * A table is five times faster than `Math.cos`, and this one's errors lie 50 dB down.
 */
export const COSINES = Float32Array.from({ length: TURN_STEPS }, (_, step) =>
  Math.cos((2 * Math.PI * step) / TURN_STEPS),
);
