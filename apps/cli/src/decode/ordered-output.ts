import type { Report } from './file-decoder.ts';

/** Files ahead of their turn are paused once this much of their output waits. */
export const MOST_WAITING_CHARACTERS = 8_000_000;

/** Writes the files' reports in the order of the files, whichever is decoded first. The file whose turn it is streams. */
export class OrderedOutput {
  private readonly waiting = new Map<number, { reports: Report[]; resume?: () => void }>();
  private waitingCharacters = 0;
  private turn = 0;

  /** `write` must put its text in line before it first waits. */
  constructor(private readonly write: (index: number, report: Report) => Promise<void>) {}

  /** Resolves when the file may go on. */
  async accept(index: number, report: Report): Promise<void> {
    if (index !== this.turn) return this.hold(index, report);
    const written = [this.writeInTurn(report)];
    for (let held; (held = this.waiting.get(this.turn));) {
      this.waiting.delete(this.turn);
      for (const earlier of held.reports) {
        this.waitingCharacters -= earlier.output.length;
        written.push(this.writeInTurn(earlier));
      }
      held.resume?.();
    }
    await Promise.all(written);
  }

  private writeInTurn(report: Report): Promise<void> {
    const written = this.write(this.turn, report);
    if (report.outcome) this.turn++;
    return written;
  }

  private async hold(index: number, report: Report): Promise<void> {
    const held = this.waiting.get(index) ?? { reports: [] };
    this.waiting.set(index, held);
    if (report.output || report.remarks || report.outcome) held.reports.push(report);
    this.waitingCharacters += report.output.length;
    if (this.waitingCharacters > MOST_WAITING_CHARACTERS) await new Promise<void>((resume) => (held.resume = resume));
  }
}
