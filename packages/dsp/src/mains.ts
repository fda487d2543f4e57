const MAINS_HZ = [50, 60];
/** Grids keep within 0.1 % nearly always and 0.4 % at worst; the rest is the error of a noisy measurement. */
const MAINS_ERROR = 0.004;

/** Which of 50 and 60 Hz this is a harmonic of. */
export function mainsFundamentalsOf(frequencyHz: number): number[] {
  return MAINS_HZ.filter((hz) => Math.abs(frequencyHz / (hz * Math.round(frequencyHz / hz)) - 1) <= MAINS_ERROR);
}

export function isMainsHarmonic(frequencyHz: number): boolean {
  return mainsFundamentalsOf(frequencyHz).length > 0;
}
