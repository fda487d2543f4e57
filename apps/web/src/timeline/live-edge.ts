/** The picture keeps this far behind the newest block, to ride out their uneven arrival. */
const LAG_SECONDS = 0.1;
const CATCH_UP_SECONDS = 0.5;
/** Further adrift than this, after a stall or a spell in the background, it jumps. */
const MOST_DRIFT_SECONDS = 1;

/** Turns the decoders' clock, which moves in blocks, into one that moves a little every frame. */
export class LiveEdge {
  private seconds = 0;
  private lastMs = 0;

  /** Never goes back, and never passes what has been heard. */
  at(nowMs: number, heardSeconds: number): number {
    const elapsed = Math.max(0, nowMs - this.lastMs) / 1000;
    this.lastMs = Math.max(nowMs, this.lastMs);
    const target = heardSeconds - LAG_SECONDS;
    const drift = target - (this.seconds + elapsed);
    const smooth = this.seconds + elapsed + drift * Math.min(1, elapsed / CATCH_UP_SECONDS);
    const next = Math.abs(drift) > MOST_DRIFT_SECONDS ? target : smooth;
    return (this.seconds = Math.min(Math.max(next, this.seconds), heardSeconds));
  }
}
