/** Audio arrives in bursts, so the clocks always seem to differ a little; past this they really do. */
const MOST_DRIFT_MS = 250;
/** No scheduler holds up audio for this long: the machine slept, or the browser stopped the sound. */
const LEAST_STALL_MS = 2000;
/** A record is reported within minutes of its start, and corrections are rare. */
const MOST_ANCHORS = 32;

export interface Stall {
  readonly seconds: number;
  readonly fromMs: number;
  readonly toMs: number;
}

/**
 * Ties a live source's count of samples to the time of day.
 * A sound card gains or loses seconds a day, and stands still while the machine sleeps.
 */
export class WallClock {
  /** Newest first. From `seconds` on, second 0 of the source counts as `originMs`. */
  private anchors: { readonly seconds: number; readonly originMs: number }[] = [];
  private last: { readonly seconds: number; readonly wallMs: number } | undefined;

  /** Takes a reading of both clocks, and says if the audio stood still since the last. */
  tick(seconds: number, wallMs: number): Stall | undefined {
    const { last, anchors } = this;
    const originMs = wallMs - 1000 * seconds;
    if (!last || Math.abs(originMs - anchors[0].originMs) > MOST_DRIFT_MS) {
      this.anchors = [{ seconds: last?.seconds ?? 0, originMs }, ...anchors.slice(0, MOST_ANCHORS - 1)];
    }
    this.last = { seconds, wallMs };
    if (!last || wallMs - last.wallMs < LEAST_STALL_MS) return undefined;
    return { seconds: last.seconds, fromMs: last.wallMs, toMs: wallMs };
  }

  /** As ISO 8601. Needs a tick first. */
  timeAt(seconds: number): string {
    const anchor = this.anchors.find((one) => one.seconds <= seconds) ?? this.anchors[this.anchors.length - 1];
    return new Date(Math.round(anchor.originMs + 1000 * seconds)).toISOString();
  }
}
