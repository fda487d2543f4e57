// Four CTCSS tones lie on harmonics of the mains: 100.0, 179.9, 199.5 and 250.3 Hz.

const MAINS_HZ = [50, 60];
/** Grids keep within 0.1 % nearly always and 0.4 % at worst; the rest is the error of a noisy measurement. */
const MAINS_ERROR = 0.004;

export function mainsFundamentalsOf(frequencyHz: number): number[] {
  return MAINS_HZ.filter((hz) => Math.abs(frequencyHz / (hz * Math.round(frequencyHz / hz)) - 1) <= MAINS_ERROR);
}

export function isMainsHarmonic(frequencyHz: number): boolean {
  return mainsFundamentalsOf(frequencyHz).length > 0;
}
