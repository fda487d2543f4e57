import type { Entry } from '@earshot/logbook/entry.ts';
import { Lanes } from '@earshot/ui/timeline/lanes.ts';

/** Keeps one source's lanes in step with the log, which as a rule has only grown or counted repeats since the last look. */
export class SourceLanes {
  private lanes = new Lanes();
  private log: readonly Entry[] = [];
  private ours: readonly Entry[] = [];

  constructor(private readonly sourceId: string) {}

  of(log: readonly Entry[]): Lanes {
    if (log === this.log) return this.lanes;
    const ours = log.filter(({ sourceId }) => sourceId === this.sourceId);
    const hasLostNone = ours[this.ours.length - 1]?.id === this.ours.at(-1)?.id;
    const seen = hasLostNone ? this.ours : [];
    const lanes = hasLostNone ? this.lanes : new Lanes();
    ours.forEach((entry, i) => {
      if (i >= seen.length) lanes.add(entry.id, entry.record);
      if (entry !== seen[i] && entry.lastEnd !== undefined) lanes.repeat(entry.record, entry.lastEnd);
    });
    this.log = log;
    this.ours = ours;
    return (this.lanes = lanes);
  }
}
