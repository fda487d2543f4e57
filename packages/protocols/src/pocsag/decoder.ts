import type { ChannelTrainer } from '@earshot/dsp/channel-trainer.ts';
import { History } from '@earshot/dsp/history.ts';
import { type AudioBlock, WIDE_RATE_HZ } from '../audio.ts';
import type { Decoder, DecoderOutput } from '../protocol.ts';
import { Burst } from './burst.ts';
import { type Baud, BAUDS, PREAMBLE_BITS, WORD_BITS } from './codeword.ts';
import { EqualisedReader } from './equalised-reader.ts';
import { PageAssembler } from './page-assembler.ts';
import { recordOfPage } from './page-record.ts';
import type { Preamble } from './preamble-watch.ts';
import { chooseReaders } from './readers.ts';
import type { PocsagRecord } from './record.ts';
import { type Start, StartFinder } from './start-finder.ts';
import { WordSource } from './word-source.ts';

/** The longest trial, at the slowest rate, with its training. */
const HISTORY_SECONDS = 2;
/** The log odds that a preamble lends to the words after it. */
const PREAMBLE_EVIDENCE = 5;
/** Starts this close are one start: the equaliser's alignment differs from the plain one by some bits. */
const SAME_START_BITS = 4;
/** Bounds the work that hostile audio can cause. */
const MOST_BURSTS = 8;
/** A tone is reported as an unread preamble only if it has a crystal's pitch and about a preamble's length. */
const PREAMBLE_RATE_TOLERANCE = 4e-4;
const PREAMBLE_LENGTHS = [0.7, 1.6] as const;
/** Time enough for the search and a trial after a preamble. */
const VERDICT_SECONDS = 1.5;

interface Transmission {
  readonly burst: Burst;
  readonly start: Start;
  /** In seconds: the signal before this has been claimed, or is not this burst's. */
  claimedUntil: number;
}

/** Listens at all three rates, tries each likely start as a burst, and lets one burst own the signal at a time. */
export class PocsagDecoder implements Decoder {
  private readonly history = new History(HISTORY_SECONDS * WIDE_RATE_HZ);
  private readonly finders = BAUDS.map((baud) => new StartFinder(baud, this.history, HISTORY_SECONDS));
  private readonly channels = new Map<Baud, ChannelTrainer>();
  /** Oldest first. */
  private transmissions: Transmission[] = [];
  private unexplained: Preamble[] = [];
  private heardUntil = -Infinity;

  constructor(
    private readonly charset: string,
    private readonly output: DecoderOutput<PocsagRecord>,
  ) {}

  get undecidedSince(): number {
    const open = this.transmissions.filter(({ burst }) => burst.state !== 'coasting');
    return Math.min(
      ...this.finders.map((finder) => finder.undecidedSince),
      ...open.map(({ claimedUntil }) => claimedUntil),
    );
  }

  get hearing(): string | undefined {
    const locked = this.transmissions.find(({ burst }) => burst.state === 'locked');
    return locked && `POCSAG at ${locked.start.baud} bit/s`;
  }

  push({ index, wide }: AudioBlock, readings: Float32Array): void {
    this.history.append(wide);
    // A coasting burst goes last, so that a new one's signal is not taken for its own.
    for (const isCoasting of [false, true]) {
      for (const transmission of this.transmissions) {
        if ((transmission.burst.state === 'coasting') === isCoasting) this.advance(transmission);
      }
    }
    for (const finder of this.finders) {
      const ended = finder.push(index, readings);
      if (ended && looksLikePreamble(ended, finder.baud)) this.unexplained.push(ended);
      for (const start of finder.take(this.isRead)) this.attempt(start);
    }
    if (this.transmissions.length > 0) this.prune();
    if (this.unexplained.length > 0) this.reportUnread();
  }

  private readonly isRead = (seconds: number): boolean => seconds < this.heardUntil;

  private attempt(start: Start): void {
    const { baud, position, period, preamble } = start;
    const isKnown = ({ burst, start: other }: Transmission): boolean =>
      burst.state !== 'over' &&
      other.baud === baud &&
      Math.abs(burst.syncPosition - position) < SAME_START_BITS * period;
    const middle = (position + (WORD_BITS / 2) * period) / WIDE_RATE_HZ;
    if (this.isRead(middle) || this.transmissions.some(isKnown) || this.transmissions.length >= MOST_BURSTS) return;
    const readers = chooseReaders(this.history, start, this.channels.get(baud));
    if (readers.length === 0) return;
    const assembler = new PageAssembler((words) => {
      const record = recordOfPage(words, baud, this.charset, this.history);
      if (record) this.output.emit(record);
    });
    const burst = new Burst(new WordSource(readers), assembler, position, preamble ? PREAMBLE_EVIDENCE : 0);
    const transmission = { burst, start, claimedUntil: preamble?.start ?? position / WIDE_RATE_HZ };
    this.transmissions.push(transmission);
    this.advance(transmission);
  }

  private advance(transmission: Transmission): void {
    const { burst, start } = transmission;
    burst.advance(this.history.end, () => {
      if (burst.state === 'locked') this.takeOver(transmission);
      else if (burst.state === 'coasting') this.lookForOtherRates(transmission);
    });
    if (burst.heardUntil <= transmission.claimedUntil) return;
    this.output.claim({ start: transmission.claimedUntil, end: burst.heardUntil });
    this.heardUntil = transmission.claimedUntil = burst.heardUntil;
    this.unexplained = this.unexplained.filter(({ end }) => end < start.position / WIDE_RATE_HZ - VERDICT_SECONDS);
  }

  /** Ends the rivals of a burst that has proved itself, and remembers its channel for the next. */
  private takeOver({ burst, start }: Transmission): void {
    for (const other of this.transmissions) {
      const isLaterTrial = other.burst.state === 'trial' && other.start.position > burst.heardUntil * WIDE_RATE_HZ;
      if (other.burst !== burst && !isLaterTrial) other.burst.close();
    }
    const { leader } = burst.source;
    if (!(leader instanceof EqualisedReader)) return;
    this.channels.set(start.baud, leader.trainer);
    this.finders[BAUDS.indexOf(start.baud)].hunter.learn(burst.syncPosition);
  }

  /** Through a loudspeaker, a change of rate without a new preamble would wake nothing else. */
  private lookForOtherRates({ burst, start }: Transmission): void {
    if (!(burst.source.leader instanceof EqualisedReader)) return;
    for (const finder of this.finders) if (finder.baud !== start.baud) finder.wake(burst.heardUntil);
  }

  /** A new preamble means that a coasting burst's batch clock has nothing more to find. */
  private prune(): void {
    for (const { burst } of this.transmissions) {
      if (burst.state === 'coasting' && this.finders.some(({ preamble }) => preamble)) burst.close();
    }
    this.transmissions = this.transmissions.filter(({ burst }) => burst.state !== 'over');
  }

  private reportUnread(): void {
    const [{ start, end }] = this.unexplained;
    if (end + VERDICT_SECONDS > this.history.end / WIDE_RATE_HZ) return;
    this.unexplained.shift();
    this.output.observe({ protocol: 'pocsag', kind: 'too-weak', start, end });
  }
}

function looksLikePreamble({ start, end, rateRatio }: Preamble, baud: Baud): boolean {
  const length = ((end - start) * baud) / PREAMBLE_BITS;
  return (
    Math.abs(rateRatio - 1) < PREAMBLE_RATE_TOLERANCE && length > PREAMBLE_LENGTHS[0] && length < PREAMBLE_LENGTHS[1]
  );
}
