import { type BitPlace, shifted } from '@earshot/dsp/bit-clock.ts';
import type { ChannelTrainer } from '@earshot/dsp/channel-trainer.ts';
import { readChips } from '@earshot/dsp/chips.ts';
import type { History } from '@earshot/dsp/history.ts';
import { dbToPower } from '@earshot/dsp/levels.ts';
import { measureTones, tuneCarrier } from '@earshot/dsp/rebuilt-carrier.ts';
import { variance } from '@earshot/dsp/variance.ts';
import { WIDE_RATE_HZ } from '../audio.ts';
import { preambleBits, SYNC, WORD_BITS } from './codeword.ts';
import { EqualisedReader } from './equalised-reader.ts';
import { glimpse, GLIMPSE_SECONDS } from './glimpse.ts';
import { type BitMeasure, SlicingReader } from './slicing-reader.ts';
import type { Start } from './start-finder.ts';
import { levelsOf, type WordReader } from './word-reader.ts';

/** Below this the sync word is no square wave, and slicing would only waste time. */
const LEAST_SLICED_MATCH = 0.5;
/** Without noise to blame, a poorer match than this means filters, which only the equaliser can undo. */
const LEAST_SQUARE_MATCH = 0.85;
/** Above this the plain reader makes no errors, and the others can sleep. */
const CLEAN_SNR = dbToPower(16);
/** Above this there are too few clicks for a rebuilt carrier to be worth its time. */
const CLICKLESS_SNR = dbToPower(14);
/** Clicks are sharp. Audio smoother than this has none, or has been through filters that spoil them. */
const LEAST_CLICK_ROUGHNESS = 0.22;
/** The carrier is tuned on this much preamble, and the sync word. */
const TUNING_SECONDS = 0.1;
/** Audio that went through voice filters gives a carrier too, but one that reads the sync word worse. */
const LEAST_CARRIER_MATCH = 0.75;
/** Two readings of 32 bits that are equally good differ by about this. */
const MATCH_SPREAD = 0.05;

/** The readers worth running on a burst, the cheapest first; none if nothing could read it. */
export function chooseReaders(history: History, start: Start, earlier: ChannelTrainer | undefined): WordReader[] {
  const plain = new SlicingReader('plain', meanOverBit(history), start);
  const isSquare = plain.syncMatch > LEAST_SLICED_MATCH;
  if (isSquare && plain.snr > CLEAN_SNR) return [plain];
  // Reversals look alike through any filter, so on them only noise lowers the signal-to-noise ratio.
  const isNoisy = !start.preamble || leadSnr(history, plain.clock.place) < CLICKLESS_SNR;
  const readers: WordReader[] = isSquare && (isNoisy || plain.syncMatch > LEAST_SQUARE_MATCH) ? [plain] : [];
  if (isSquare && isNoisy && start.preamble && hasClicks(history, start)) {
    const carrier = carrierReader(history, { ...start, ...plain.clock.place }, start.preamble.start);
    if (carrier.syncMatch > Math.max(LEAST_CARRIER_MATCH, plain.syncMatch - MATCH_SPREAD)) readers.push(carrier);
  }
  if (start.mayBeFiltered || earlier) {
    readers.push(new EqualisedReader(history, start.baud, start, start.preamble !== undefined, earlier));
  }
  return readers;
}

function hasClicks(history: History, { position }: BitPlace): boolean {
  return glimpse(history, position / WIDE_RATE_HZ - GLIMPSE_SECONDS).roughness > LEAST_CLICK_ROUGHNESS;
}

/** Of half-bit chips over the preamble's end, counting as noise whatever does not repeat. */
function leadSnr(history: History, sync: BitPlace): number {
  const chips = readChips(
    history,
    shifted(sync, -WORD_BITS).position,
    sync.period / 2,
    new Float32Array(2 * WORD_BITS),
  );
  const changes = chips.subarray(4).map((chip, n) => chip - chips[n]);
  return (2 * variance(chips)) / variance(changes);
}

function meanOverBit(history: History): BitMeasure {
  let chips = new Float32Array(0);
  return ({ position, period }, stepsPerBit, out) => {
    if (chips.length !== out.length + stepsPerBit) chips = new Float32Array(out.length + stepsPerBit);
    readChips(history, position, period / stepsPerBit, chips);
    let sum = 0;
    for (let n = 0; n < stepsPerBit; n++) sum += chips[n];
    for (let i = 0; i < out.length; i++) {
      out[i] = sum / stepsPerBit;
      sum += chips[i + stepsPerBit] - chips[i];
    }
  };
}

function carrierReader(history: History, start: Start, preambleStartSeconds: number): SlicingReader {
  const leadSeconds = Math.min(TUNING_SECONDS, start.position / WIDE_RATE_HZ - preambleStartSeconds);
  const lead = preambleBits(Math.round(leadSeconds * start.baud)).map((bit) => 1 - 2 * bit);
  const tuning = tuneCarrier(history, WIDE_RATE_HZ, shifted(start, -lead.length), [...lead, ...levelsOf(SYNC)]);
  const measure: BitMeasure = (from, stepsPerBit, out) =>
    measureTones(history, WIDE_RATE_HZ, tuning, from, from.period / stepsPerBit, out);
  return new SlicingReader('carrier', measure, start);
}
