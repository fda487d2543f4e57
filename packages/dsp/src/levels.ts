/** Stands in for zero power, so that digital silence has a finite level. */
export const SILENT_POWER = 1e-20;

export function powerToDb(power: number): number {
  return 10 * Math.log10(Math.max(power, SILENT_POWER));
}

export function dbToPower(db: number): number {
  return 10 ** (db / 10);
}

export function dbToAmplitude(db: number): number {
  return 10 ** (db / 20);
}

export function meanSquare(samples: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < samples.length; i++) sum += samples[i] * samples[i];
  return samples.length === 0 ? 0 : sum / samples.length;
}

export function peakMagnitude(samples: Float32Array): number {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) peak = Math.max(peak, Math.abs(samples[i]));
  return peak;
}
