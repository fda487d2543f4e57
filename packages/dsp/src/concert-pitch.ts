/** Two and a half cents: a note as it is measured in half a second. One frequency in 20 meets it by accident. */
export const IN_TUNE = 0.0015;

/** How far a frequency lies from the nearest note of the equal-tempered scale on A = 440 Hz, as a share. */
export function offConcertPitch(frequencyHz: number): number {
  const semitones = 12 * Math.log2(frequencyHz / 440);
  return 2 ** (Math.abs(semitones - Math.round(semitones)) / 12) - 1;
}

export function isConcertNote(frequencyHz: number): boolean {
  return offConcertPitch(frequencyHz) < IN_TUNE;
}
