import { countOnes } from '@earshot/dsp/numbers.ts';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addressWord,
  codeword,
  ERROR_PATTERNS,
  IDLE,
  MISPRINTED_IDLE,
  NO_PATTERN,
  readAddress,
  SYNC,
  syndromeOf,
} from './codeword.ts';
import { decideWord } from './soft-decoder.ts';
import { flipCost, hardWord, levelsOf } from './word-reader.ts';

const anyCodeword = fc.integer({ min: 1, max: 2 ** 21 - 2 }).map(codeword);
const someBits = (count) => fc.uniqueArray(fc.integer({ min: 0, max: 31 }), { minLength: count, maxLength: count });
const maskOf = (bits) => bits.reduce((mask, bit) => mask | (1 << (31 - bit)), 0);

function softWord(logOdds) {
  const heard = hardWord(logOdds);
  return { logOdds, heard, surprise: 1, openingSurprise: 1, costOf: (word) => flipCost(logOdds, word ^ heard) };
}

describe('the code', () => {
  it('makes the sync and idle words of the standard from their first 21 bits', () => {
    expect(codeword(0x7cd215d8 >>> 11)).toBe(0x7cd215d8);
    expect(codeword(0x7a89c197 >>> 11)).toBe(0x7a89c197);
    expect(syndromeOf(0x7ac9c197)).not.toBe(0);
  });

  it('reads the idle word as addresses 2007664 to 2007671, function 0', () => {
    expect(readAddress(IDLE, 0)).toEqual({ address: 2_007_664, function: 0 });
    expect(addressWord(2_007_671, 0)).toBe(IDLE);
  });

  it('keeps codewords six bits apart', () => {
    let lightest = 32;
    for (let data = 1; data < 2 ** 21; data += 7) lightest = Math.min(lightest, countOnes(codeword(data)));
    expect(lightest).toBe(6);
  });

  it('locates any two errors, and detects any three', () => {
    const property = fc.property(anyCodeword, someBits(3), (word, bits) => {
      const two = maskOf(bits.slice(1));
      expect(ERROR_PATTERNS[syndromeOf(word ^ two)]).toBe(two);
      expect(ERROR_PATTERNS[syndromeOf(word ^ maskOf(bits))]).toBe(NO_PATTERN);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('soft decoding', () => {
  it('mends four errors when those bits were the faint ones', () => {
    const property = fc.property(anyCodeword, someBits(4), (word, bits) => {
      const logOdds = levelsOf(word).map((level, i) => (bits.includes(i) ? -0.5 : 12) * level);
      const decision = decideWord(softWord(logOdds), 'unknown', 6);
      expect(decision.word).toBe(word);
      expect(decision.doubt).toBeLessThan(0.01);
    });
    fc.assert(property, { seed: 2 });
  });

  it('is in doubt halfway between two codewords', () => {
    const [one, other] = [codeword(0x1abcde), codeword(0x1abcdf)];
    const otherLevels = levelsOf(other);
    const logOdds = levelsOf(one).map((level, i) => 6 * (level + otherLevels[i]));
    expect(decideWord(softWord(logOdds), 'unknown', 6).doubt).toBeGreaterThanOrEqual(0.5);
  });

  it('takes the misprinted idle word for the idle word', () => {
    const decision = decideWord(softWord(levelsOf(MISPRINTED_IDLE).map((level) => 50 * level)), 'unknown', 6);
    expect(decision).toMatchObject({ word: IDLE, sent: MISPRINTED_IDLE });
    expect(decision.doubt).toBeLessThan(1e-6);
  });

  it('does not hear the word it expects in bits that say nothing', () => {
    const nothing = softWord(levelsOf(SYNC).map((level, i) => (i % 3 === 0 ? -0.05 : 0.05) * level));
    expect(decideWord(nothing, 'sync', 6).doubt).toBe(1);
    expect(decideWord(nothing, 'after-idle', 6).doubt).toBe(1);
  });
});
