import { IN_TUNE } from '@earshot/dsp/concert-pitch.ts';

/** Two slow bars. */
export const LONGEST_NOTE_SECONDS = 6;
/** Two searches in a row. */
const HELD_SECONDS = 0.2;

/** Some tones, such as 69.3 and 82.5 Hz, are notes too. What tells a bass is that it also plays notes that are no tones. */
export class BassLine {
  private lastHz = NaN;
  private lastSeenAt = -Infinity;
  private heldAt = -Infinity;

  /** Takes a lone line that is a note and no tone. A voice passes through notes, so it counts only if it stays. */
  hear(frequencyHz: number, seconds: number): void {
    if (seconds - this.lastSeenAt < HELD_SECONDS && Math.abs(frequencyHz / this.lastHz - 1) < IN_TUNE)
      this.heldAt = seconds;
    this.lastHz = frequencyHz;
    this.lastSeenAt = seconds;
  }

  isPlayingAt(seconds: number): boolean {
    return seconds - this.heldAt < LONGEST_NOTE_SECONDS;
  }
}
