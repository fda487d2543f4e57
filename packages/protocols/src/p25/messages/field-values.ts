// Between a field's bits and its value.
import { bitAt } from '../coding/octets.ts';
import type { FieldLayout } from './catalogue.ts';

/** Text of equal-sized characters. */
interface Alphabet {
  readonly characterBits: number;
  read(codes: number[]): string;
  write(text: string, places: number): number[];
}

/** 12 is unassigned, 13 is a hook flash and 14 a pause. */
const DIGITS = '0123456789*#?!,';
const ESCAPE = 15;
const ESCAPED_DIGITS = 'ABCD';
const CALL_SIGN_OFFSET = 43;
const WIDEST_NUMBER_BITS = 48;

const padded = (codes: number[], places: number, fill: number): number[] =>
  codes.concat(Array.from({ length: places - codes.length }, () => fill));

const HEXADECIMAL: Alphabet = {
  characterBits: 4,
  read: (codes) => codes.map((code) => code.toString(16).toUpperCase()).join(''),
  write: (text, places) => Array.from(text.padStart(places, '0'), (digit) => Number.parseInt(digit, 16)),
};

const ALPHABETS: Partial<Record<string, Alphabet>> = {
  digits: {
    characterBits: 4,
    read(codes) {
      let text = '';
      for (let i = 0; i < codes.length; i++)
        text += codes[i] === ESCAPE ? (ESCAPED_DIGITS[codes[++i]] ?? '') : DIGITS[codes[i]];
      return text;
    },
    write(text, places) {
      const codes = Array.from(text).flatMap((digit) =>
        ESCAPED_DIGITS.includes(digit) ? [ESCAPE, ESCAPED_DIGITS.indexOf(digit)] : DIGITS.indexOf(digit),
      );
      return padded(codes, places, ESCAPE);
    },
  },
  callSign: {
    characterBits: 6,
    read: (codes) => String.fromCharCode(...codes.filter(Boolean).map((code) => code + CALL_SIGN_OFFSET)),
    write: (text, places) =>
      padded(
        Array.from(text, (letter) => letter.charCodeAt(0) - CALL_SIGN_OFFSET),
        places,
        0,
      ),
  },
};

function alphabetOf({ name, bits }: FieldLayout): Alphabet | undefined {
  return ALPHABETS[name] ?? (bits.length > WIDEST_NUMBER_BITS ? HEXADECIMAL : undefined);
}

export function readField(octets: Uint8Array, field: FieldLayout): number | string {
  const alphabet = alphabetOf(field);
  if (!alphabet) return readNumber(octets, field.bits);
  return alphabet.read(characters(field, alphabet).map((bits) => readNumber(octets, bits)));
}

/** Into octets that are still zero. Throws a `RangeError` for a value that does not fit. */
export function writeField(octets: Uint8Array, field: FieldLayout, value: number | string | undefined): void {
  const alphabet = alphabetOf(field);
  const places = alphabet ? characters(field, alphabet) : [field.bits];
  const codes = alphabet ? alphabet.write(String(value ?? ''), places.length) : [Number(value ?? 0)];
  codes.forEach((code, i) => {
    const bits = places.at(i);
    if (!bits || !Number.isInteger(code) || code < 0 || code >= 2 ** bits.length) {
      throw new RangeError(`${value} does not fit the field ${field.name}, which has ${field.bits.length} bits.`);
    }
    bits.forEach((position, k) => {
      octets[position >> 3] |= (Math.floor(code / 2 ** (bits.length - 1 - k)) % 2) << (7 - (position & 7));
    });
  });
}

function readNumber(octets: Uint8Array, bits: readonly number[]): number {
  let value = 0;
  for (const position of bits) value = 2 * value + bitAt(octets, position);
  return value;
}

function characters({ bits }: FieldLayout, { characterBits }: Alphabet): number[][] {
  const count = Math.floor(bits.length / characterBits);
  return Array.from({ length: count }, (_, i) => bits.slice(i * characterBits, (i + 1) * characterBits));
}
