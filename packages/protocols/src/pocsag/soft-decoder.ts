// Chooses the likeliest codeword for a soft word, and says how likely it is to be wrong. Against the best stand
// the other codewords nearby, and the chance that what was heard is no codeword at all.
import { countOnes } from '@earshot/dsp/numbers.ts';
import {
  ERROR_PATTERNS,
  IDLE,
  isMessageWord,
  isSteadyWord,
  MISPRINTED_IDLE,
  NO_PATTERN,
  SYNC,
  syndromeOf,
  WORD_BITS,
} from './codeword.ts';
import { flipCost, type SoftWord } from './word-reader.ts';

/** What the place in the batch, and the word before, lead one to expect. */
export type Context = 'start' | 'sync' | 'after-idle' | 'in-message' | 'unknown';

/** The chance of the sync word, the idle word, any address word and any message word. */
const CHANCES: Readonly<Record<Context, readonly [sync: number, idle: number, address: number, message: number]>> = {
  start: [1e-3, 0.3, 0.2, 0.5],
  sync: [0.99, 0.001, 0.004, 0.005],
  'after-idle': [1e-6, 0.8, 0.2, 1e-4],
  'in-message': [1e-6, 0.1, 0.05, 0.85],
  unknown: [1e-6, 0.35, 0.1, 0.55],
};
const WORDS_OF_A_TYPE = 2 ** 20;
const MISPRINT_COST = 3;
/** The odds that a word in a steady signal is no codeword. */
const GARBAGE_ODDS = 0.004;
/** Clicks and an MP3's errors raise a word's noise by up to this factor; beyond it lie dropouts and roar. */
export const MOST_ORDINARY_SURPRISE = 4;
/** One word says no more than this against a burst, since it may have met a fade. */
const LEAST_EVIDENCE = -4.6;
/** Where the bits say nothing, the expected word wins by default. One that was heard has over 10. */
const LEAST_EXPECTED_EVIDENCE = 3;
/** Every combination of this many least certain bits is tried, each with up to two more errors anywhere. */
const DOUBTED_BITS = 7;
/** A rival that is this much less likely than the best no longer counts. */
const NEGLIGIBLE_COST = 16;
/** With every bit this certain, soft values say nothing, and any errors were sent. */
const OPEN_EYE_LOG_ODDS = 22;

const BIT_SYNDROMES = Array.from({ length: WORD_BITS }, (_, i) => syndromeOf(1 << (WORD_BITS - 1 - i)));

export interface Decision {
  readonly word: number;
  /** The bits as they went on the air: `word`, but for a faulty encoder's parity or misprint. */
  readonly sent: number;
  readonly heard: number;
  /** The probability that `word` is wrong. */
  readonly doubt: number;
  /** The probability that it is a message word. */
  readonly messageChance: number;
  /** The log odds that this is POCSAG rather than random bits. */
  readonly evidence: number;
  /** Clear bits that are no codeword: only the neighbours can say whether to trust the correction. */
  readonly sentWrong: boolean;
}

/** `badParityCost` is the log odds against this encoder's setting the parity bit wrongly. */
export function decideWord(soft: SoftWord, context: Context, badParityCost: number): Decision {
  const { logOdds, heard } = soft;
  let anyBits = 2 ** -WORD_BITS;
  let leastCertainty = Infinity;
  for (let i = 0; i < WORD_BITS; i++) {
    const certainty = Math.abs(logOdds[i]);
    if (certainty < NEGLIGIBLE_COST) anyBits *= 1 + Math.exp(-certainty);
    leastCertainty = Math.min(leastCertainty, certainty);
  }
  const isOpen = leastCertainty > OPEN_EYE_LOG_ODDS;
  if (isOpen && syndromeOf(heard) > 1 && heard !== MISPRINTED_IDLE) return decideHard(heard, context);

  let best = { word: heard, sent: heard, weight: 0 };
  let total = 0;
  let messages = 0;
  for (const word of isOpen ? [(heard ^ ERROR_PATTERNS[syndromeOf(heard)]) >>> 0] : candidates(soft, context)) {
    const [other, otherCost] = word === IDLE ? [MISPRINTED_IDLE, MISPRINT_COST] : [(word ^ 1) >>> 0, badParityCost];
    const asIs = Math.exp(-soft.costOf(word));
    const asOther = Math.exp(-soft.costOf(other) - otherCost);
    const weight = chanceOf(word, context) * (asIs + asOther);
    total += weight;
    if (isMessageWord(word)) messages += weight;
    if (weight > best.weight) best = { word, sent: asOther > asIs ? other : word, weight };
  }
  const garbage = anyBits * garbageOdds(isOpen ? 1 : soft.surprise);
  const evidence = Math.max(LEAST_EVIDENCE, Math.log(total / anyBits));
  const isOnlyExpected = (best.word === IDLE || best.word === SYNC) && evidence < LEAST_EXPECTED_EVIDENCE;
  if (isOnlyExpected) return unread(heard, false);
  return {
    word: best.word,
    sent: best.sent,
    heard,
    doubt: 1 - best.weight / (total + garbage),
    messageChance: (messages + garbage / 2) / (total + garbage),
    evidence: isSteadyWord(best.word) ? 0 : evidence,
    sentWrong: false,
  };
}

/** A quarter of all random words lie within two bits of a codeword, so one such word proves little. */
function decideHard(heard: number, context: Context): Decision {
  const pattern = ERROR_PATTERNS[syndromeOf(heard)];
  if (pattern === NO_PATTERN || isSteadyWord((heard ^ pattern) >>> 0)) return unread(heard, true);
  const word = (heard ^ pattern) >>> 0;
  const wordsAsNear = countOnes(pattern) === 1 ? 33 : 529;
  const odds = (chanceOf(word, context) * 2 ** WORD_BITS) / wordsAsNear;
  const doubt = 1 / (1 + odds);
  const messageChance = isMessageWord(word) ? 1 - doubt / 2 : doubt / 2;
  return { word, sent: heard, heard, doubt, messageChance, evidence: Math.log(odds), sentWrong: true };
}

/** Even at the most ordinary surprise, and steeper from there. */
function garbageOdds(surprise: number): number {
  return GARBAGE_ODDS * Math.max(1, surprise) ** 4 * Math.max(1, surprise / MOST_ORDINARY_SURPRISE) ** 4;
}

function unread(heard: number, sentWrong: boolean): Decision {
  return { word: heard, sent: heard, heard, doubt: 1, messageChance: 0.5, evidence: LEAST_EVIDENCE, sentWrong };
}

function chanceOf(word: number, context: Context): number {
  const [sync, idle, address, message] = CHANCES[context];
  if (word === SYNC) return sync;
  if (word === IDLE) return idle;
  return (isMessageWord(word) ? message : address) / WORDS_OF_A_TYPE;
}

/** Chase's second algorithm. */
function candidates({ logOdds, heard }: SoftWord, context: Context): number[] {
  const doubted = leastCertain(logOdds);
  const words = [context === 'sync' || context === 'start' ? SYNC : IDLE];
  let leastCost = Infinity;
  for (let trial = 1, flips = 0, syndrome = syndromeOf(heard); trial <= 2 ** DOUBTED_BITS; trial++) {
    const pattern = ERROR_PATTERNS[syndrome];
    // A pattern that touches a flipped bit leads to a word that another trial finds.
    if (pattern !== NO_PATTERN && (pattern & flips) === 0) {
      const cost = flipCost(logOdds, flips ^ pattern);
      const word = (heard ^ flips ^ pattern) >>> 0;
      if ((cost < leastCost + NEGLIGIBLE_COST || flips === 0) && !words.includes(word)) words.push(word);
      leastCost = Math.min(leastCost, cost);
    }
    // Gray code: each trial differs from the last in one bit.
    const bit = doubted[(31 - Math.clz32(trial & -trial)) % DOUBTED_BITS];
    flips ^= 1 << (WORD_BITS - 1 - bit);
    syndrome ^= BIT_SYNDROMES[bit];
  }
  return words;
}

function leastCertain(logOdds: readonly number[]): number[] {
  const sizes = logOdds.map(Math.abs);
  return Array.from({ length: DOUBTED_BITS }, () => {
    let least = 0;
    for (let i = 1; i < WORD_BITS; i++) if (sizes[i] < sizes[least]) least = i;
    sizes[least] = Infinity;
    return least;
  });
}
