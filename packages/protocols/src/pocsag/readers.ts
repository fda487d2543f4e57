import { shifted } from '@earshot/dsp/bit-clock.ts';
import type { ChannelTrainer } from '@earshot/dsp/channel-trainer.ts';
import { readChips } from '@earshot/dsp/chips.ts';
import type { History } from '@earshot/dsp/history.ts';
import { dbToPower } from '@earshot/dsp/levels.ts';
import { measureTones, tuneCarrier } from '@earshot/dsp/rebuilt-carrier.ts';
import { WIDE_RATE_HZ } from '../audio.ts';
import { preambleBits, SYNC } from './codeword.ts';
import { EqualisedReader } from './equalised-reader.ts';
import { type BitMeasure, SlicingReader } from './slicing-reader.ts';
import type { Start } from './start-finder.ts';
import { levelsOf, type WordReader } from './word-reader.ts';

/** Below this the sync word is no square wave, and slicing would only waste time. */
const LEAST_SLICED_MATCH = 0.5;
/** Above this the plain reader makes no errors, and the others can sleep. */
const CLEAN_SNR = dbToPower(16);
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
  const readers: WordReader[] = isSquare ? [plain] : [];
  if (isSquare && start.preamble) {
    const carrier = carrierReader(history, { ...start, ...plain.clock.place }, start.preamble.start);
    if (carrier.syncMatch > Math.max(LEAST_CARRIER_MATCH, plain.syncMatch - MATCH_SPREAD)) readers.push(carrier);
  }
  if (start.mayBeFiltered) {
    readers.push(new EqualisedReader(history, start.baud, start, start.preamble !== undefined, earlier));
  }
  return readers;
}

function meanOverBit(history: History): BitMeasure {
  return ({ position, period }, stepsPerBit, out) => {
    const chips = readChips(history, position, period / stepsPerBit, new Float32Array(out.length + stepsPerBit));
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
