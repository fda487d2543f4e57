// The network identifier: NAC (12 bits), data unit (4), BCH(63,16,23) check (47) and one last bit.
import { countOnes } from '@earshot/dsp/numbers.ts';
import { fromDibits, fromHex, toDibits } from './octets.ts';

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

export function encodeNid({ nac, unit }: Nid): Uint8Array {
  const message = BigInt((nac << 4) | DATA_UNITS[unit]) << CHECK_BITS;
  let remainder = message;
  for (let shift = 15n; shift >= 0n; shift--) if (remainder >> (shift + CHECK_BITS)) remainder ^= GENERATOR << shift;
  const lastBit = unit === 'voice1' || unit === 'voice2' ? 1n : 0n;
  return toDibits(fromHex((((message | remainder) << 1n) | lastBit).toString(16).padStart(16, '0')));
}

/** The 63 coded bits as two 32-bit words. */
function halves(dibits: Uint8Array): readonly [high: number, low: number] {
  const view = new DataView(fromDibits(dibits).buffer);
  return [view.getInt32(0), view.getInt32(4) & ~1];
}

// The code is linear: any word is a sum of these.
const NAC_WORDS = Array.from({ length: NAC_BITS }, (_, bit) =>
  halves(encodeNid({ nac: 1 << bit, unit: 'voiceHeader' })),
);
const UNITS = Object.keys(DATA_UNITS) as DataUnit[];
const UNIT_WORDS = Int32Array.from(UNITS.flatMap((unit) => halves(encodeNid({ nac: 0, unit }))));

/** The nearest code word, however far: of all 28,672, or of the seven that have the given NAC. */
export function nearestNid(dibits: Uint8Array, onlyNac?: number): NidMatch {
  let [high, low] = halves(dibits);
  let nac = 0;
  const flip = (bit: number): void => {
    nac ^= 1 << bit;
    high ^= NAC_WORDS[bit][0];
    low ^= NAC_WORDS[bit][1];
  };
  for (let bit = 0; bit < NAC_BITS; bit++) if (((onlyNac ?? 0) >> bit) & 1) flip(bit);
  let best: NidMatch = { nac, unit: UNITS[0], wrongBits: 64 };
  const nacCount = onlyNac === undefined ? 1 << NAC_BITS : 1;
  for (let step = 0; step < nacCount && best.wrongBits > CORRECTABLE_BITS; step++) {
    // In Gray code order each NAC is one bit from the last.
    if (step > 0) flip(31 - Math.clz32(step & -step));
    for (let i = 0; i < UNITS.length; i++) {
      const wrongBits = countOnes(high ^ UNIT_WORDS[2 * i]) + countOnes(low ^ UNIT_WORDS[2 * i + 1]);
      if (wrongBits < best.wrongBits) best = { nac, unit: UNITS[i], wrongBits };
    }
  }
  return best;
}
