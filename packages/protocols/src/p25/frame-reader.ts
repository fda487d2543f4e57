// From a place where a frame may start to the frame: timing, frequency, NID, and then its body.
import { vertexOffset } from '@earshot/dsp/numbers.ts';
import { airPosition, BODY_DIBITS, frameSymbols, MOST_SINGLE_BLOCKS, SYNC } from './coding/frame.ts';
import { CORRECTABLE_BITS, encodeNid, nearestNid, NID_DIBITS, type NidMatch } from './coding/nid.ts';
import { BLOCK_DIBITS } from './coding/trellis.ts';
import { BodyReader, type FrameBody } from './frame-body.ts';
import { Carrier, type CarrierSource, LONGEST_FRAME_SYMBOLS, type SampledFrame, WIDE_FILTER } from './radio/carrier.ts';
import { FrameClock } from './radio/frame-clock.ts';
import { Points } from './radio/points.ts';
import { HEAD_SYMBOLS, type KnownLevels, noteDibits, SYNC_LEVELS } from './radio/symbols.ts';

export interface Frame extends FrameBody {
  /** In wide samples. */
  readonly start: number;
  readonly spacing: number;
  readonly nid: NidMatch;
  /** Of the symbols, in about 11 kHz, as a ratio of powers. */
  readonly snr: number;
}

/** Among the seven words of a NAC already being heard, noise comes this close once in 300 tries. */
const MOST_WRONG_BITS_IF_EXPECTED = 18;
/** Another NAC this close is no accident. */
export const SURE_WRONG_BITS = 8;
/** Of a head with a NAC not yet heard: alone, and against a signal being followed. Padding can pass for a weak one. */
const LEAST_NEW_SNR = 1.5;
const LEAST_RIVAL_SNR = 3;
/** Of a frame's start as its head gives it, in samples squared: at any strength, and at an SNR of 1. From simulation. */
const LEAST_TIMING_VARIANCE = 0.005;
const TIMING_VARIANCE = 2;
/** Drift of frequency, as from hum or a second coupling capacitor, is followed only above this SNR: below, it costs blocks. */
const LEAST_SNR_FOR_DRIFT = 5;
const TRUNKING_SYMBOLS = frameSymbols(MOST_SINGLE_BLOCKS * BLOCK_DIBITS);

export class FrameReader {
  private readonly points = new Points(LONGEST_FRAME_SYMBOLS);
  private readonly carrier = new Carrier();
  private readonly clock = new FrameClock();
  private readonly known: KnownLevels = new Int8Array(LONGEST_FRAME_SYMBOLS);
  private readonly bodies = new BodyReader(this.known);

  /**
   * `expectedNac` is that of the signal being followed, if there is one. `isTimed` says that `near` comes from that
   * signal's clock, and needs no search.
   */
  read(source: CarrierSource, near: number, expectedNac: number | undefined, isTimed: boolean): Frame | undefined {
    const { carrier, clock, points, known } = this;
    carrier.load(source, near, HEAD_SYMBOLS);
    const syncStart = isTimed ? near : this.align(near, SYNC_LEVELS);
    carrier.sample(syncStart, clock.spacing, SYNC.length, points);
    if (!points.hasSyncAt(0)) return undefined;
    carrier.retune(points.agreement(SYNC_LEVELS).turn);
    carrier.sample(syncStart, clock.spacing, HEAD_SYMBOLS, points);
    const nid = this.readNid(expectedNac);
    if (!nid || (isMonotonous(nid) && nid.wrongBits > 0)) return undefined;

    known.fill(0).set(SYNC_LEVELS);
    noteDibits(known, SYNC.length, encodeNid(nid));
    const head = known.subarray(0, HEAD_SYMBOLS);
    const headSnr = points.snr(head);
    const leastSnr = expectedNac === undefined ? LEAST_NEW_SNR : LEAST_RIVAL_SNR;
    if (nid.nac !== expectedNac && headSnr < leastSnr) return undefined;
    clock.update(
      this.align(syncStart, head),
      LEAST_TIMING_VARIANCE + TIMING_VARIANCE / headSnr,
      expectedNac !== undefined,
    );
    const { start, spacing } = clock;
    source.learn(start, spacing, head);

    carrier.load(source, start, symbolsToRead(nid));
    carrier.sample(start, spacing, HEAD_SYMBOLS, points, WIDE_FILTER);
    const snr = points.snr(head);
    carrier.sample(start, spacing, HEAD_SYMBOLS, points);
    carrier.retune(points.agreement(head).turn);
    carrier.sample(start, spacing, symbolsToRead(nid), points);
    const frame = { carrier, start, spacing, points, snr: points.snr(head) };
    if (frame.snr > LEAST_SNR_FOR_DRIFT) points.steady();
    const body = this.readBody(nid, frame);
    if (body.goodBlocks > 0) source.learn(start, spacing, known.subarray(0, points.symbols));
    return { start, spacing, nid, snr, ...body };
  }

  /** The symbols of the frame last read, as they were heard, from -4 to 4 in hundredths. */
  levelsOf({ start, spacing, symbols }: Frame): number[] {
    const { points } = this;
    this.carrier.sample(start, spacing, Math.min(symbols, points.symbols), points, WIDE_FILTER);
    const levels: number[] = [];
    // Adding 0 turns -0, which JSON would not bring back, into 0.
    for (let k = 0; k < points.symbols; k++) levels.push(Math.round(100 * points.level(k)) / 100 + 0);
    return levels;
  }

  /** The start, within a sample or two of `near`, at which the known symbols are clearest. */
  private align(near: number, known: KnownLevels): number {
    const before = this.coherenceAt(near - 1, known);
    const middle = this.coherenceAt(near, known);
    const after = this.coherenceAt(near + 1, known);
    if (before > middle && before > after)
      return near - 1 + vertexOffset(this.coherenceAt(near - 2, known), before, middle);
    if (after > middle) return near + 1 + vertexOffset(middle, after, this.coherenceAt(near + 2, known));
    return near + vertexOffset(before, middle, after);
  }

  private coherenceAt(start: number, known: KnownLevels): number {
    this.carrier.sample(start, this.clock.spacing, known.length, this.points);
    return this.points.agreement(known).coherence;
  }

  private readNid(expectedNac: number | undefined): NidMatch | undefined {
    const dibits = new Uint8Array(NID_DIBITS);
    for (let i = 0; i < NID_DIBITS; i++) dibits[i] = this.points.dibit(airPosition(SYNC.length + i));
    const expected = expectedNac === undefined ? undefined : nearestNid(dibits, expectedNac);
    if (expected && expected.wrongBits <= CORRECTABLE_BITS) return expected;
    const any = nearestNid(dibits);
    if (expected && expected.wrongBits <= MOST_WRONG_BITS_IF_EXPECTED && any.wrongBits > SURE_WRONG_BITS)
      return expected;
    return any.wrongBits <= CORRECTABLE_BITS ? any : undefined;
  }

  private readBody({ unit }: NidMatch, frame: SampledFrame): FrameBody {
    if (unit === 'trunking') return this.bodies.readSingleBlocks(frame);
    if (unit === 'packet') return this.bodies.readPacket(frame);
    return { messages: [], goodBlocks: 0, badBlocks: 0, symbols: frameSymbols(BODY_DIBITS[unit]) };
  }
}

/** Two code words are one symbol over and over, which a steady carrier or two-level data comes near. */
function isMonotonous({ nac, unit }: NidMatch): boolean {
  return (nac === 0 && unit === 'voiceHeader') || (nac === 0xfff && unit === 'linkTerminator');
}

/** Speech is not decoded, but some of it is read for the symbol plot. */
function symbolsToRead({ unit }: NidMatch): number {
  if (unit === 'packet') return LONGEST_FRAME_SYMBOLS;
  return unit === 'terminator' || unit === 'linkTerminator' ? HEAD_SYMBOLS : TRUNKING_SYMBOLS;
}
