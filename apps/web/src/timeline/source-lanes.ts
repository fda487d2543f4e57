import type { Entry } from '@earshot/logbook/entry.ts';
import { Lanes } from '@earshot/ui/timeline/lanes.ts';

/** Keeps one source's lanes in step with the log, which as a rule has only grown or counted repeats since the last look. */
export class SourceLanes {
  private lanes = new Lanes();
  private seen: readonly Entry[] = [];

  constructor(private readonly sourceId: string) {}

  of(entries: readonly Entry[]): Lanes {
    if (entries === this.seen) return this.lanes;
    if (entries[this.seen.length - 1]?.id !== this.seen.at(-1)?.id) {
      this.lanes = new Lanes();
      this.seen = [];
    }
    const { lanes, seen } = this;
    entries.forEach((entry, i) => {
      if (entry === seen[i] || entry.sourceId !== this.sourceId) return;
      if (i >= seen.length) lanes.add(entry.id, entry.record);
      if (entry.lastEnd !== undefined) lanes.repeat(entry.record, entry.lastEnd);
    });
    this.seen = entries;
    return lanes;
  }
}
