// The network identifier: NAC (12 bits), data unit (4), BCH(63,16,23) check (47) and one last bit.
import { countOnes } from '@earshot/dsp/numbers.ts';

export const NID_DIBITS = 32;
/** Half the code's distance. */
export const CORRECTABLE_BITS = 11;

export const DATA_UNITS = {
  voiceHeader: 0x0,
  terminator: 0x3,
  voice1: 0x5,
  trunking: 0x7,
  voice2: 0xa,
  packet: 0xc,
  linkTerminator: 0xf,
} as const;

export type DataUnit = keyof typeof DATA_UNITS;

export interface Nid {
  readonly nac: number;
  readonly unit: DataUnit;
}

export interface NidMatch extends Nid {
  readonly wrongBits: number;
}

const GENERATOR = 0o6331141367235453n;
const CHECK_BITS = 47n;
const NAC_BITS = 12;

/** The 63 coded bits as two 32-bit words. */
type Word = readonly [high: number, low: number];

function encodeByDivision(nac: number, unit: DataUnit): Word {
  const message = BigInt((nac << 4) | DATA_UNITS[unit]) << CHECK_BITS;
  let remainder = message;
  for (let shift = 15n; shift >= 0n; shift--) if (remainder >> (shift + CHECK_BITS)) remainder ^= GENERATOR << shift;
  const word = (message | remainder) << 1n;
  return [Number(BigInt.asIntN(32, word >> 32n)), Number(BigInt.asIntN(32, word))];
}

function wordOf(dibits: Uint8Array): Word {
  let high = 0;
  let low = 0;
  for (let i = 0; i < NID_DIBITS / 2; i++) {
    high = (high << 2) | dibits[i];
    low = (low << 2) | dibits[NID_DIBITS / 2 + i];
  }
  return [high, low & ~1];
}

// The code is linear: any word is a sum of these.
const NAC_WORDS = Array.from({ length: NAC_BITS }, (_, bit) => encodeByDivision(1 << bit, 'voiceHeader'));
const UNITS = Object.keys(DATA_UNITS) as DataUnit[];
const UNIT_WORDS = Int32Array.from(UNITS.flatMap((unit) => encodeByDivision(0, unit)));

function wordOfNac(nac: number): Word {
  let high = 0;
  let low = 0;
  for (let bit = 0; bit < NAC_BITS; bit++) {
    if (((nac >> bit) & 1) === 0) continue;
    high ^= NAC_WORDS[bit][0];
    low ^= NAC_WORDS[bit][1];
  }
  return [high, low];
}

export function encodeNid({ nac, unit }: Nid): Uint8Array {
  const [nacHigh, nacLow] = wordOfNac(nac);
  const high = nacHigh ^ UNIT_WORDS[2 * UNITS.indexOf(unit)];
  const low = (nacLow ^ UNIT_WORDS[2 * UNITS.indexOf(unit) + 1]) | Number(unit === 'voice1' || unit === 'voice2');
  const dibits = new Uint8Array(NID_DIBITS);
  for (let i = 0; i < NID_DIBITS; i++) dibits[i] = ((i < NID_DIBITS / 2 ? high : low) >> (30 - 2 * (i & 15))) & 3;
  return dibits;
}

/** The nearest code word, however far: of all 28,672, or of the seven that have the given NAC. */
export function nearestNid(dibits: Uint8Array, onlyNac?: number): NidMatch {
  let nac = onlyNac ?? 0;
  const [heardHigh, heardLow] = wordOf(dibits);
  const [nacHigh, nacLow] = wordOfNac(nac);
  let high = heardHigh ^ nacHigh;
  let low = heardLow ^ nacLow;
  let best: NidMatch = { nac, unit: UNITS[0], wrongBits: 64 };
  const nacCount = onlyNac === undefined ? 1 << NAC_BITS : 1;
  for (let step = 1; step <= nacCount && best.wrongBits > CORRECTABLE_BITS; step++) {
    for (let i = 0; i < UNITS.length; i++) {
      const wrongBits = countOnes(high ^ UNIT_WORDS[2 * i]) + countOnes(low ^ UNIT_WORDS[2 * i + 1]);
      if (wrongBits < best.wrongBits) best = { nac, unit: UNITS[i], wrongBits };
    }
    // In Gray code order each NAC is one bit from the last.
    const bit = (31 - Math.clz32(step & -step)) % NAC_BITS;
    nac ^= 1 << bit;
    high ^= NAC_WORDS[bit][0];
    low ^= NAC_WORDS[bit][1];
  }
  return best;
}
