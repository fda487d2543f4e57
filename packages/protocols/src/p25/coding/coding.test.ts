import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CRC_16, CRC_32 } from './crc.ts';
import { BODY_DIBITS, encodeBlocks, encodeFrame, frameSymbols } from './frame.ts';
import { DATA_UNITS, type DataUnit, encodeNid, nearestNid } from './nid.ts';
import { fromDibits, fromHex, toHex } from './octets.ts';
import { TrellisDecoder } from './trellis-decoder.ts';
import { encodeBlock } from './trellis.ts';

const BLOCK = fromHex('BB0000ABCDE123106470F452');
const hexOf = (dibits: Uint8Array) => toHex(fromDibits(dibits));
const oddsOf = (dibits: Uint8Array, sureness: (place: number) => number) =>
  Float64Array.from({ length: 4 * dibits.length }, (_, at) => (dibits[at >> 2] === (at & 3) ? sureness(at >> 2) : 1));

test('the CRCs give their check values', () => {
  const digits = Uint8Array.from('123456789', (digit) => digit.charCodeAt(0));
  expect([CRC_16.of(digits), CRC_32.of(digits)]).toEqual([0xce3c, 0x765e7680]);
  expect([CRC_16.holds(BLOCK), CRC_16.holds(BLOCK.with(3, 0xaa))]).toEqual([true, false]);
  expect(CRC_32.holds(fromHex('ABCDE010642064707BFA3BD4'))).toBe(true);
});

test.each([
  ['trunking', '2937F88514ABAECC'],
  ['voiceHeader', '29300F3B5DF801C2'],
  ['terminator', '29333977728CED6E'],
  ['voice1', '293555EF2C653437'],
  ['voice2', '293ABA93BEC26A2B'],
  ['packet', '293CD60BE02BB372'],
  ['linkTerminator', '293FE047CF5F5FDE'],
] as const)('the NID of a %s unit', (unit, hex) => {
  expect(hexOf(encodeNid({ nac: 0x293, unit }))).toBe(hex);
});

test('any 11 wrong bits of a NID are corrected', () => {
  const units = fc.constantFrom(...(Object.keys(DATA_UNITS) as DataUnit[]));
  const errors = fc.uniqueArray(fc.nat(62), { minLength: 9, maxLength: 11 });
  const property = fc.property(fc.nat(0xfff), units, errors, (nac, unit, bits) => {
    const dibits = encodeNid({ nac, unit });
    for (const bit of bits) dibits[bit >> 1] ^= bit % 2 === 0 ? 2 : 1;
    expect(nearestNid(dibits)).toEqual({ nac, unit, wrongBits: bits.length });
    expect(nearestNid(dibits, nac).unit).toBe(unit);
  });
  fc.assert(property, { seed: 1 });
});

test('a block and its frame are the worked example', () => {
  expect(encodeBlock(BLOCK).join('')).toBe(
    '01110201200332 11303033302110 02022211120130 31032000120202 22332121321311 23321002021023 30330232023201'.replaceAll(
      ' ',
      '',
    ),
  );
  expect(hexOf(encodeFrame({ nac: 0x293, unit: 'trunking' }, encodeBlocks(BLOCK)))).toBe(
    '5575F5FF77FF2937FA21452AEBB3054860FA5CCFC9422A561CD382188ABE679D6F90892ECF2E2E100000000002',
  );
});

test('frames have their lengths', () => {
  expect([1, 2, 3, 4].map((blocks) => frameSymbols(98 * blocks))).toEqual([180, 288, 360, 468]);
  expect(Object.values(BODY_DIBITS).map(frameSymbols)).toEqual([396, 72, 864, 864, 216]);
});

test('the Viterbi search mends a burst of doubtful dibits', () => {
  const property = fc.property(fc.uint8Array({ minLength: 12, maxLength: 12 }), fc.nat(86), (octets, first) => {
    const isHit = (i: number) => i >= first && i < first + 12;
    const heard = encodeBlock(octets).map((dibit, i) => (isHit(i) ? dibit ^ 1 : dibit));
    expect(new TrellisDecoder().decode(oddsOf(heard, (i) => (isHit(i) ? 2 : 20))).octets).toEqual(octets);
  });
  fc.assert(property, { seed: 2 });
});

test('a guess is as probable as the odds make it, and the code restores an erased dibit', () => {
  const decoder = new TrellisDecoder();
  const sent = encodeBlock(BLOCK);
  expect(Math.log2(decoder.decode(oddsOf(sent, () => 1)).probability)).toBeCloseTo(-96);
  const odds = oddsOf(sent, (i) => (i === 40 ? 1 : 1000));
  expect(decoder.decode(odds).probability).toBeGreaterThan(0.99);
  const advice = new Float64Array(odds.length);
  decoder.advise(odds, advice);
  expect(advice[4 * 40 + sent[40]]).toBeGreaterThan(0.99);
});
