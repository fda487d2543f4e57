import type { DecoderOutput } from '../protocol.ts';
import { DcsFollower } from './dcs-follower.ts';
import { DcsSearch } from './dcs-search.ts';
import type { Listening } from './listening.ts';
import type { SubaudibleRecord } from './record.ts';

/** Searches while it has no code, and follows the one it has to its end. */
export class DcsReceiver {
  private readonly search: DcsSearch;
  private follower: DcsFollower | undefined = undefined;
  private lastEnd = 0;

  constructor(
    private readonly listening: Listening,
    private readonly output: DecoderOutput<SubaudibleRecord>,
  ) {
    this.search = new DcsSearch(listening);
  }

  /** The code that is coming in. */
  get code(): string | undefined {
    return this.follower?.code;
  }

  update(): void {
    this.follower?.update();
    const sighting = this.follower?.isLost === false ? undefined : this.search.search();
    const next = sighting && new DcsFollower(this.listening, sighting, this.lastEnd);
    if (next && this.follower?.absorb(next)) return;
    if (this.follower && (next || this.follower.isOver)) {
      const record = this.follower.record();
      this.output.emit(record);
      this.lastEnd = record.end;
      this.follower = undefined;
    }
    if (!next) return;
    this.follower = next;
    const identities = [{ kind: 'dcs', id: next.code } as const];
    this.output.observe({ kind: 'under-way', protocol: 'dcs', start: next.start, end: this.listening.now, identities });
  }
}
