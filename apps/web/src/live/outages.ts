import type { Gap } from '../sources/events.ts';
import type { Stall } from './wall-clock.ts';

export interface Outage {
  /** For the log, afterwards. */
  readonly reason: string;
  /** For the user, meanwhile: what is wrong and what to do. */
  readonly advice: string;
}

const STALL_REASON = 'The sound stood still: the device was asleep, or too busy.';

/** Turns whatever stops the sound, which may be several things at once, into gaps that do not overlap. */
export class Outages {
  private readonly causes = new Set<Outage>();
  private open: Omit<Gap, 'toMs'> | undefined;
  private lastEndMs = -Infinity;

  constructor(private readonly onGap: (gap: Gap) => void) {}

  get advice(): string | undefined {
    return [...this.causes].at(-1)?.advice;
  }

  begin(outage: Outage, seconds: number, nowMs: number): void {
    this.causes.add(outage);
    this.open ??= { seconds, fromMs: nowMs, reason: outage.reason };
  }

  end(outage: Outage, nowMs: number): void {
    this.causes.delete(outage);
    if (this.causes.size === 0) this.endAll(nowMs);
  }

  endAll(nowMs: number): void {
    this.causes.clear();
    if (this.open) this.report({ ...this.open, toMs: nowMs });
    this.open = undefined;
  }

  /** A stall shows only once it is over, by when an outage may have accounted for it. */
  stalled(stall: Stall): void {
    if (!this.open && stall.fromMs > this.lastEndMs) this.report({ ...stall, reason: STALL_REASON });
  }

  private report(gap: Gap): void {
    this.lastEndMs = gap.toMs;
    this.onGap(gap);
  }
}
