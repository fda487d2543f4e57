import { shifted } from '@earshot/dsp/bit-clock.ts';
import type { History } from '@earshot/dsp/history.ts';
import { BLOCK_SECONDS, WIDE_RATE_HZ } from '../audio.ts';
import { searchBlind } from './blind-search.ts';
import { type Baud, WORD_BITS } from './codeword.ts';
import { fellQuiet, glimpse, GLIMPSE_SECONDS } from './glimpse.ts';
import { softBitsIn } from './meter.ts';
import { type Preamble, PreambleWatch } from './preamble-watch.ts';
import { LEAD_BITS, SyncHunter, type SyncMatch } from './sync-hunter.ts';
import type { BurstStart } from './word-reader.ts';

/** A start is held back this long after its sync word: for a better match, and for a burst under way to read it. */
const SETTLING_BITS = 16;
/** Around the last block of a preamble's tone: an echo or data like it prolongs the tone, and noise cuts it short. */
const SEARCH_BEFORE_SECONDS: Readonly<Record<Baud, number>> = { 512: 0.3, 1200: 0.2, 2400: 0.15 };
const SEARCH_AFTER_SECONDS = 0.06;
/** Chance explains about 0.15 after a preamble and 0.3 without; a sync word across a desk, 0.4 and more. */
const LEAST_SHARE_AFTER_PREAMBLE = 0.27;
const LEAST_SHARE_AFTER_DATA = 0.6;
const MOST_BLIND_STARTS = 2;
/** The best of some hundred places in noise reaches about this. */
const LEAST_MATCH_AFTER_PREAMBLE = 0.55;
/** Standard deviations of the bit rate: as measured on a preamble, and of encoders at large. */
const MEASURED_RATE_ERROR = 4e-4;
const NOMINAL_RATE_ERROR = 3e-3;

export interface Start extends BurstStart {
  readonly baud: Baud;
  readonly preamble: Preamble | undefined;
  /** Something says that the signal may have come through filters. */
  readonly mayBeFiltered: boolean;
}

interface Search {
  /** In seconds: where a preamble, or a burst at another rate, seemed to end. */
  readonly around: number;
  readonly preamble: Preamble | undefined;
}

/** Proposes places where a burst at one rate may start. The costly blind search runs only when it is woken. */
export class StartFinder {
  readonly hunter: SyncHunter;
  private readonly watch: PreambleWatch;
  private readonly period: number;
  private matches: SyncMatch[] = [];
  private searches: Search[] = [];
  private lastPreamble: Preamble | undefined = undefined;

  constructor(
    readonly baud: Baud,
    private readonly history: History,
    historySeconds: number,
  ) {
    this.hunter = new SyncHunter(baud, historySeconds);
    this.watch = new PreambleWatch(baud);
    this.period = WIDE_RATE_HZ / baud;
  }

  get preamble(): Preamble | undefined {
    return this.watch.current;
  }

  /** No start that is still to come has its preamble or sync word before this, in seconds. */
  get undecidedSince(): number {
    const syncStart = (this.history.end - (WORD_BITS + SETTLING_BITS) * this.period) / WIDE_RATE_HZ;
    return this.searches.reduce(
      (earliest, { around, preamble }) => Math.min(earliest, preamble?.start ?? around),
      Math.min(this.watch.since, syncStart - BLOCK_SECONDS),
    );
  }

  /** Returns a preamble that has just ended. */
  push(blockIndex: number, readings: Float32Array): Preamble | undefined {
    this.hunter.push(softBitsIn(readings, this.baud), this.addMatch);
    const ended = this.watch.push(blockIndex, readings);
    if (ended) this.searches.push({ around: ended.end, preamble: (this.lastPreamble = ended) });
    return ended;
  }

  /** Has the blind search look here, where a burst at another rate stopped. */
  wake(seconds: number): void {
    this.searches.push({ around: seconds, preamble: undefined });
  }

  /** The starts that are ripe. `isRead` says whether a burst has already made sense of the signal at a time. */
  take(isRead: (seconds: number) => boolean): Start[] {
    if (this.matches.length === 0 && this.searches.length === 0) return [];
    const latest = this.history.end - (WORD_BITS + SETTLING_BITS) * this.period;
    const isRipe = ({ around }: Search): boolean => (around + SEARCH_AFTER_SECONDS) * WIDE_RATE_HZ < latest;
    const starts = [
      ...this.matches
        .filter(({ position }) => position < latest)
        // The first start at a place shuts out the rest, and the learned shape has the equaliser's alignment.
        .sort((a, b) => Number(b.learned) - Number(a.learned))
        .map((found) => this.startAt(found.position, found.learned, found.hasLead)),
      ...this.searches
        .filter((search) => isRipe(search) && !isRead(search.around + BLOCK_SECONDS))
        .flatMap((search) => this.search(search)),
    ];
    this.matches = this.matches.filter(({ position }) => position >= latest);
    this.searches = this.searches.filter((search) => !isRipe(search));
    return starts;
  }

  private readonly addMatch = (found: SyncMatch): void => {
    const last = this.matches.at(-1);
    const touches = last?.learned === found.learned && found.position - last.position < 2 * this.period;
    if (!touches) this.matches.push(found);
    else if (found.match > last.match) this.matches[this.matches.length - 1] = found;
  };

  private search({ around, preamble }: Search): Start[] {
    if (
      !preamble &&
      fellQuiet(glimpse(this.history, around - GLIMPSE_SECONDS), glimpse(this.history, around + SEARCH_AFTER_SECONDS))
    )
      return [];
    const period = this.period / (preamble?.rateRatio ?? 1);
    const from = { position: (around - SEARCH_BEFORE_SECONDS[this.baud]) * WIDE_RATE_HZ, period };
    const bitCount = Math.ceil((SEARCH_BEFORE_SECONDS[this.baud] + SEARCH_AFTER_SECONDS) * this.baud);
    const leastShare = preamble ? LEAST_SHARE_AFTER_PREAMBLE : LEAST_SHARE_AFTER_DATA;
    const positions = searchBlind(this.history, from, bitCount, preamble !== undefined, leastShare)
      .slice(0, MOST_BLIND_STARTS)
      .map(({ position }) => position);
    if (preamble) {
      const plain = this.hunter.bestBetween(from.position, shifted(from, bitCount).position);
      if (plain.match > LEAST_MATCH_AFTER_PREAMBLE) positions.push(plain.position);
    }
    return positions.map((position) => this.startAt(position, true));
  }

  private startAt(position: number, mayBeFiltered: boolean, hasLead = false): Start {
    const seconds = position / WIDE_RATE_HZ;
    const measured = [this.lastPreamble, this.watch.current].find(
      (heard) => heard && heard.start < seconds - BLOCK_SECONDS && heard.end > seconds - 2 * SEARCH_AFTER_SECONDS,
    );
    const lead = { start: seconds - LEAD_BITS / this.baud, end: seconds, rateRatio: 1 };
    const preamble = measured ?? (hasLead ? lead : undefined);
    return {
      baud: this.baud,
      position,
      period: this.period / (preamble?.rateRatio ?? 1),
      rateError: measured ? MEASURED_RATE_ERROR : NOMINAL_RATE_ERROR,
      preamble,
      mayBeFiltered: mayBeFiltered || preamble !== undefined,
    };
  }
}
