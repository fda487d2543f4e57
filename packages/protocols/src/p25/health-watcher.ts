import type { Observation } from '../protocol.ts';
import type { Span } from '../record.ts';
import type { Frame } from './frame-reader.ts';

const REPORT_SECONDS = 0.5;
/** So many blocks lost in a row is half a second of a control channel. */
const HOPELESS_BLOCKS = 20;

/** Reports how well the channel is coming in: blocks kept and lost, and one frame's symbols, twice a second. */
export class HealthWatcher {
  private tally: { readonly start: number; end: number; good: number; bad: number } | undefined = undefined;
  private lostInARow = 0;

  constructor(private readonly observe: (observation: Observation) => void) {}

  take({ goodBlocks, badBlocks }: Frame, readLevels: () => number[], span: Span): void {
    if (!this.tally) {
      this.observe({ protocol: 'p25', kind: 'symbols', ...span, levels: readLevels() });
      this.tally = { ...span, good: 0, bad: 0 };
    }
    this.tally.end = span.end;
    this.tally.good += goodBlocks;
    this.tally.bad += badBlocks;
    this.lostInARow = goodBlocks > 0 ? 0 : this.lostInARow + badBlocks;
  }

  advanceTo(seconds: number): void {
    if (!this.tally || seconds - this.tally.start < REPORT_SECONDS) return;
    const { start, end, good, bad } = this.tally;
    this.tally = undefined;
    if (good + bad > 0) this.observe({ protocol: 'p25', kind: 'block-count', start, end, good, bad });
    if (this.lostInARow < HOPELESS_BLOCKS) return;
    this.lostInARow = 0;
    this.observe({ protocol: 'p25', kind: 'too-weak', start, end });
  }
}
