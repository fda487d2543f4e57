import type { PocsagRecord } from '@earshot/protocols/pocsag/record.ts';
import { Recent } from '../recent.ts';

const SAYS_SO = /^\W*(keep[ -]?alive|this is a test periodic page)/i;
/** An alarm is often sent three times, so only a fourth page in step is taken for routine. */
const STEADY_INTERVALS = 3;
/** Pages closer than this are one call sent again. */
const SHORTEST_PERIOD_SECONDS = 10;
/** A page waits its turn in the transmitter's queue. */
const JITTER = { share: 0.05, seconds: 2 };
/** A steady beat is kept through a few pages that were missed. */
const MOST_PERIODS_APART = 3;

interface Beat {
  readonly lastStart: number;
  readonly periodSeconds: number;
  readonly intervals: number;
}

function nextBeat({ lastStart, periodSeconds, intervals }: Beat, start: number): Beat {
  const elapsed = start - lastStart;
  const periods = intervals < STEADY_INTERVALS ? 1 : Math.round(elapsed / periodSeconds);
  const isInStep =
    periodSeconds >= SHORTEST_PERIOD_SECONDS &&
    periods >= 1 &&
    periods <= MOST_PERIODS_APART &&
    Math.abs(elapsed - periods * periodSeconds) <= JITTER.seconds + JITTER.share * periodSeconds;
  return isInStep
    ? { lastStart: start, periodSeconds, intervals: intervals + 1 }
    : { lastStart: start, periodSeconds: elapsed, intervals: 1 };
}

/** Tells the pages that only show a network to be alive: time signals, and one page sent at a steady beat. */
export class KeepAliveDetector {
  readonly #beats = new Recent<Beat>();

  /** Give it one input's pages, in order. */
  isKeepAlive(page: PocsagRecord): boolean {
    const { address, text = '', start } = page;
    if (page.service === 'time' || SAYS_SO.test(text)) return true;
    if (page.damaged || page.masked) return false;
    const key = `${address} ${page.function} ${text}`;
    const before = this.#beats.get(key);
    const beat = before ? nextBeat(before, start) : { lastStart: start, periodSeconds: 0, intervals: 0 };
    this.#beats.set(key, beat);
    return beat.intervals >= STEADY_INTERVALS;
  }
}
