// Characters run across the message words without regard to their edges, each with its lowest bit first.
import { DATA_BITS } from './codeword.ts';

export type TextKind = 'alpha' | 'numeric';

export const CHARACTER_BITS: Readonly<Record<TextKind, number>> = { alpha: 7, numeric: 4 };
export const NUMERIC_ALPHABET = '0123456789.U -][';

/** NUL, ETX and EOT by the standard, and DEL from encoders that pad with ones; in numeric pages, the space. */
export const FILL_CODES: Readonly<Record<TextKind, readonly number[]>> = { alpha: [0, 3, 4, 0x7f], numeric: [0xc] };

/** The 20 data bits of each message word; undefined for a lost one. */
export type MessageData = readonly (number | undefined)[];

export interface Characters {
  /** Undefined where a lost word had part of the character. */
  readonly codes: (number | undefined)[];
  /** The part character at the end. */
  readonly leftover: { readonly code: number | undefined; readonly bits: number };
}

export function unpackCharacters(data: MessageData, kind: TextKind): Characters {
  const width = CHARACTER_BITS[kind];
  const count = Math.floor((data.length * DATA_BITS) / width);
  const bits = (data.length * DATA_BITS) % width;
  return {
    codes: Array.from({ length: count }, (_, i) => readCode(data, i * width, width)),
    leftover: { code: readCode(data, count * width, bits), bits },
  };
}

function readCode(data: MessageData, firstBit: number, width: number): number | undefined {
  let code = 0;
  for (let i = 0; i < width; i++) {
    const word = data[Math.floor((firstBit + i) / DATA_BITS)];
    if (word === undefined) return undefined;
    code |= ((word >>> (DATA_BITS - 1 - ((firstBit + i) % DATA_BITS))) & 1) << i;
  }
  return code;
}

export function packCharacters(codes: readonly number[], kind: TextKind): number[] {
  const width = CHARACTER_BITS[kind];
  const data = Array.from({ length: Math.ceil((codes.length * width) / DATA_BITS) }, () => 0);
  for (let bit = 0; bit < data.length * DATA_BITS; bit++) {
    const code = codes[Math.floor(bit / width)] ?? FILL_CODES[kind][0];
    data[Math.floor(bit / DATA_BITS)] |= ((code >>> (bit % width)) & 1) << (DATA_BITS - 1 - (bit % DATA_BITS));
  }
  return data;
}

export function withoutFill(codes: Characters['codes'], kind: TextKind): Characters['codes'] {
  return codes.slice(0, codes.findLastIndex((code) => code === undefined || !FILL_CODES[kind].includes(code)) + 1);
}

/** Whether the part character at the end is the start of a fill character, as it is when nothing was cut off. */
export function leftoverIsFill({ leftover: { code, bits } }: Characters, kind: TextKind): boolean {
  return FILL_CODES[kind].some((fill) => fill % 2 ** bits === code);
}

/** The positions in the message of the first and the last word that carry a character. */
export function wordsOfCharacter(position: number, kind: TextKind): [first: number, last: number] {
  const width = CHARACTER_BITS[kind];
  return [Math.floor((position * width) / DATA_BITS), Math.floor(((position + 1) * width - 1) / DATA_BITS)];
}
