import { clamp } from '@earshot/dsp/numbers.ts';
import { airPosition, HEAD_DIBITS, LEVELS } from '../coding/frame.ts';
import { type BlockGuess, normaliseOdds, TrellisDecoder } from '../coding/trellis-decoder.ts';
import { BLOCK_DIBITS, decodeFlawless } from '../coding/trellis.ts';
import type { SampledFrame } from './carrier.ts';
import { Equaliser } from './equaliser.ts';
import { PhaseTrellis } from './phase-trellis.ts';
import type { Points } from './points.ts';
import { STEP_COSINES, STEP_SINES } from './symbols.ts';

/** A block's dibits and the status symbols among them. */
const MOST_SYMBOLS = BLOCK_DIBITS + 3;
/** Measured in simulation: few blocks come right after more rounds than this. */
const MOST_ROUNDS = 8;
/** A block that fails in a strong signal was hit by something that is not noise, so no signal counts as stronger. */
const MOST_SNR = 8;
const LEAST_SNR = 1;

export function firstPlaceOf(block: number): number {
  return HEAD_DIBITS + block * BLOCK_DIBITS;
}

/** Reads the blocks of a frame from its points. */
export class BlockReader {
  private readonly code = new TrellisDecoder();
  private readonly phases = new PhaseTrellis(MOST_SYMBOLS);
  private readonly equaliser = new Equaliser();
  private readonly dibits = new Uint8Array(BLOCK_DIBITS);
  /** For the block's dibits alone, and for all its symbols on the air. */
  private readonly odds = new Float64Array(4 * BLOCK_DIBITS);
  private readonly advice = new Float64Array(4 * BLOCK_DIBITS);
  private readonly airOdds = new Float64Array(4 * MOST_SYMBOLS);
  private readonly airAdvice = new Float64Array(4 * MOST_SYMBOLS);

  /** Ever better guesses at a block, each costlier than the last; last of all, with the echoes taken out. */
  *guesses(frame: SampledFrame, block: number): Generator<BlockGuess> {
    const firstPlace = firstPlaceOf(block);
    const first = airPosition(firstPlace);
    const symbols = airPosition(firstPlace + BLOCK_DIBITS - 1) + 1 - first;
    for (let i = 0; i < BLOCK_DIBITS; i++) this.dibits[i] = frame.points.dibit(airPosition(firstPlace + i));
    const octets = decodeFlawless(this.dibits);
    if (octets) yield { octets, probability: 1 };
    yield* this.refine(frame, firstPlace, symbols);
    const mended = this.equaliser.mend(frame, first, symbols);
    if (mended) yield* this.refine(mended, firstPlace, symbols);
  }

  /**
   * The first guess weighs each step of phase alone. For the rest, the phase trellis and the code advise each other in
   * turn, as in a turbo decoder: the steps and the code, with the interleaver between them, are a concatenated code.
   */
  private *refine({ points, snr }: SampledFrame, firstPlace: number, symbols: number): Generator<BlockGuess> {
    const { code, phases, odds, advice, airOdds, airAdvice } = this;
    const first = airPosition(firstPlace);
    const sharpness = sharpnessOf(points, first, symbols, clamp(snr, LEAST_SNR, MOST_SNR));
    for (let i = 0; i < BLOCK_DIBITS; i++) weighStep(points, airPosition(firstPlace + i), sharpness, odds, 4 * i);
    normaliseOdds(odds);
    yield code.decode(odds);

    phases.observe(points, first, symbols, sharpness);
    airAdvice.fill(1 / 4);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      phases.weigh(airAdvice, airOdds);
      for (let at = 0; at < odds.length; at++)
        odds[at] = airOdds[4 * (airPosition(firstPlace + (at >> 2)) - first) + (at & 3)];
      yield code.decode(odds);
      code.advise(odds, advice);
      for (let at = 0; at < odds.length; at++)
        airAdvice[4 * (airPosition(firstPlace + (at >> 2)) - first) + (at & 3)] = advice[at];
    }
  }
}

/** Twice the carrier's amplitude over the noise's power. */
function sharpnessOf(points: Points, first: number, symbols: number, snr: number): number {
  let power = 0;
  for (let k = first; k < first + symbols; k++) power += points.power(k) / symbols;
  return power > 0 ? 2 * Math.sqrt((snr * (1 + snr)) / power) : 0;
}

/** With the phase unknown, a step is as likely as its two points are long when it is undone and they are added. */
function weighStep(points: Points, k: number, sharpness: number, odds: Float64Array, at: number): void {
  const [re, im, power] = [points.stepRe(k), points.stepIm(k), points.power(k) + points.power(k + 1)];
  const longest = Math.sqrt(2 * power);
  for (let dibit = 0; dibit < 4; dibit++) {
    const along = re * STEP_COSINES[LEVELS[dibit] & 7] + im * STEP_SINES[LEVELS[dibit] & 7];
    odds[at + dibit] = Math.exp(sharpness * (Math.sqrt(Math.max(0, power + 2 * along)) - longest));
  }
}
