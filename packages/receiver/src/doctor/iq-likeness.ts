const PROBES = 200;
/** How far the sides may be from equal and unrelated, and their points from spread evenly round a circle. */
const MOST_LOPSIDED = 0.2;
const MOST_SQUARE = 0.35;
/** The variance of the squared magnitude over its mean squared: 1 for noise, 0.25 for two tones, 0.16 for FM at 10 dB. */
const MOST_ENVELOPE_SPREAD = 0.18;
/** Nobody records a scanner's audio this fast. */
const LEAST_SDR_RATE_HZ = 200_000;

/** Whether two channels, taken as a complex signal, circle the origin as a radio carrier does. */
export function looksLikeIq(left: Float32Array, right: Float32Array, rateHz: number): boolean {
  const stride = Math.floor(left.length / PROBES) | 1;
  let [count, power, powerSquared, squareRe, squareIm, fourthRe, fourthIm] = [0, 0, 0, 0, 0, 0, 0];
  for (let n = 0; n < left.length; n += stride, count++) {
    const re = left[n] ** 2 - right[n] ** 2;
    const im = 2 * left[n] * right[n];
    power += left[n] ** 2 + right[n] ** 2;
    powerSquared += re * re + im * im;
    squareRe += re;
    squareIm += im;
    fourthRe += re * re - im * im;
    fourthIm += 2 * re * im;
  }
  // Two data signals also keep their distance from the origin, but sit in the corners of a square.
  const isRound =
    Math.hypot(squareRe, squareIm) < MOST_LOPSIDED * power &&
    Math.hypot(fourthRe, fourthIm) < MOST_SQUARE * powerSquared;
  return isRound && (rateHz >= LEAST_SDR_RATE_HZ || (count * powerSquared) / power ** 2 - 1 < MOST_ENVELOPE_SPREAD);
}
