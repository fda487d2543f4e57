import { type Gap, sourceEvents } from '../sources/events.ts';
import type { Findings } from '../sources/findings.ts';
import { publishEnd, publishFindings, publishStart } from '../sources/publish.ts';
import type { Source } from '../sources/source.ts';
import { addSource, showSource } from '../sources/store.ts';
import type { LiveReport } from './live-decoder.ts';
import { useLevel, useLive } from './store.ts';

const CLOCK_SECONDS = 0.1;
/** A Selcall is over in half a second; its name stays up long enough to be read. */
const HEARING_HOLD_SECONDS = 1.2;
const LIST = new Intl.ListFormat('en-GB');

/** Passes on what one chain of decoders reports, to the stores and to the listeners of `sourceEvents`. */
export class LiveSource {
  readonly id: string;
  seconds = 0;
  lastHeardMs = Date.now();
  private clockSeconds = 0;
  private hearingUntilSeconds = 0;

  constructor(kind: Source['kind'], name: string) {
    this.id = addSource({ kind, name, state: 'queued', startedAtMs: Date.now() }).id;
  }

  begin(): void {
    publishStart(this.id);
    showSource(this.id);
  }

  take({ findings, seconds, hearing, advice, level }: LiveReport): void {
    this.seconds = seconds;
    this.lastHeardMs = Date.now();
    publishFindings(this.id, findings);
    useLevel.setState(level);
    if (seconds - this.clockSeconds < CLOCK_SECONDS) return;
    this.clockSeconds = seconds;
    sourceEvents.emit('clock', this.id, seconds, hearing);

    const shown = useLive.getState();
    if (hearing.length > 0) this.hearingUntilSeconds = seconds + HEARING_HOLD_SECONDS;
    const words = LIST.format(hearing) || (seconds < this.hearingUntilSeconds ? shown.hearing : undefined);
    if (words !== shown.hearing || advice?.sentence !== shown.advice)
      useLive.setState({ hearing: words, advice: advice?.sentence });
  }

  markGap(gap: Gap): void {
    sourceEvents.emit('gap', this.id, gap);
  }

  end(lastFindings?: Findings, problem?: string): void {
    if (lastFindings) publishFindings(this.id, lastFindings);
    useLevel.setState(useLevel.getInitialState());
    publishEnd(this.id, { state: problem ? 'failed' : 'done', problem, durationSeconds: this.seconds });
  }
}
