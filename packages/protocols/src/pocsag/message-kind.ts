// Networks depart from the standard's function bits, so the content has a say: each kind is a model of what
// people send, and the one that makes the bits likeliest wins. All scores are natural logarithms of probability.
import {
  CHARACTER_BITS,
  leftoverIsFill,
  type MessageData,
  NUMERIC_ALPHABET,
  type TextKind,
  unpackCharacters,
  withoutFill,
} from './characters.ts';
import { DATA_BITS } from './codeword.ts';

/** The share of each class of character in ordinary pages, roughly, divided among its members. */
const CLASSES: Readonly<Record<TextKind, readonly (readonly [members: RegExp, probability: number])[]>> = {
  alpha: [
    [/ /, 0.13],
    [/[a-z]/i, 0.62 / 52],
    [/\d/, 0.15 / 10],
    [/[-.,:/()#*+!?'\r\n]/, 0.075 / 14],
    [/[ -~]/, 0.02 / 20],
    [/./s, 0.005 / 31],
  ],
  numeric: [
    [/\d/, 0.86 / 10],
    [/[ -]/, 0.11 / 2],
    [/./, 0.03 / 4],
  ],
};

/** By function bits: the odds for text. The standard gives 0 to numbers and 3 to text; 1 and 2 mostly carry text. */
const ALPHA_LOG_ODDS = [-3, 1, 1, 3];
/** That a message is encrypted or binary. Content then says nothing, and the function bits decide. */
const LOG_OPAQUE = Math.log(0.002);
const LOG_END = Math.log(0.2);
const LOG_ODD_FILL = Math.log(0.01);

export function guessKind(data: MessageData, functionBits: number): TextKind {
  const declared = ALPHA_LOG_ODDS[functionBits] > 0 ? 'alpha' : 'numeric';
  const alpha = score(data, 'alpha') + ALPHA_LOG_ODDS[functionBits] / 2;
  const numeric = score(data, 'numeric') - ALPHA_LOG_ODDS[functionBits] / 2;
  const opaque = LOG_OPAQUE - data.length * DATA_BITS * Math.LN2;
  if (opaque > Math.max(alpha, numeric)) return declared;
  return alpha > numeric ? 'alpha' : 'numeric';
}

function score(data: MessageData, kind: TextKind): number {
  const characters = unpackCharacters(data, kind);
  let sum = LOG_END;
  if (!leftoverIsFill(characters, kind)) sum += LOG_ODD_FILL - characters.leftover.bits * Math.LN2;
  for (const code of withoutFill(characters.codes, kind)) {
    if (code === undefined) {
      sum -= CHARACTER_BITS[kind] * Math.LN2;
    } else {
      const character = kind === 'alpha' ? String.fromCharCode(code) : NUMERIC_ALPHABET[code];
      sum += Math.log(CLASSES[kind].find(([members]) => members.test(character))?.[1] ?? 0);
    }
  }
  return sum;
}
