import type { Entry } from '@earshot/logbook/entry.ts';
import { Lanes } from '@earshot/ui/timeline/lanes.ts';

/** Keeps one source's lanes in step with the log, which as a rule has only grown since the last look. */
export class SourceLanes {
  private lanes = new Lanes();
  private seen: readonly Entry[] = [];

  constructor(private readonly sourceId: string) {}

  of(entries: readonly Entry[]): Lanes {
    if (entries === this.seen) return this.lanes;
    const grown = entries[this.seen.length - 1]?.id === this.seen.at(-1)?.id;
    if (!grown) this.lanes = new Lanes();
    for (let i = grown ? this.seen.length : 0; i < entries.length; i++) {
      const { id, sourceId, record } = entries[i];
      if (sourceId === this.sourceId) this.lanes.add(id, record);
    }
    this.seen = entries;
    return this.lanes;
  }
}
