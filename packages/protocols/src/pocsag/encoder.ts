import { heldLevels } from '@earshot/dsp/synthesis.ts';
import type { Encoder } from '../encoder.ts';
import { OptionError } from '../options.ts';
import { visibleText } from '../visible-text.ts';
import { NUMERIC_ALPHABET, packCharacters, type TextKind } from './characters.ts';
import { alphabetOf, CHARSETS, DEFAULT_CHARSET } from './charsets.ts';
import {
  addressWord,
  BATCH_WORDS,
  BAUDS,
  bitsOf,
  HIGHEST_ADDRESS,
  IDLE,
  messageWord,
  PREAMBLE_BITS,
  preambleBits,
  SYNC,
} from './codeword.ts';

/** Far beyond any pager's display, and within what the decoder keeps of one message. */
const MOST_CHARACTERS = 2000;

export interface Page {
  readonly address: number;
  readonly function: number;
  readonly kind: TextKind;
  /** Empty for a tone-only page. */
  readonly text: string;
  readonly charset?: string;
}

/** Every codeword of one transmission, sync words included. */
export function transmissionWords(pages: readonly Page[]): number[] {
  const words: number[] = [];
  for (const page of pages) {
    while ((words.length % BATCH_WORDS) >> 1 !== page.address % 8) words.push(IDLE);
    words.push(...pageWords(page));
  }
  do words.push(IDLE);
  while (words.length % BATCH_WORDS !== 0);
  return words.flatMap((word, i) => (i % BATCH_WORDS === 0 ? [SYNC, word] : word));
}

/** A one is the lower frequency. */
export function modulate(
  words: readonly number[],
  baud: number,
  rateHz: number,
  leadBits = PREAMBLE_BITS,
): Float32Array {
  const levels = [...preambleBits(leadBits), ...words.flatMap(bitsOf)].map((bit) => 1 - 2 * bit);
  return heldLevels(levels, baud, rateHz);
}

function pageWords(page: Page): number[] {
  const first = addressWord(page.address, page.function);
  if (first === IDLE || first === SYNC) {
    const name = first === IDLE ? 'idle' : 'sync';
    throw new OptionError(
      `Address ${page.address} with function ${page.function} is reserved: it is the ${name} word.`,
    );
  }
  return [first, ...packCharacters(characterCodes(page), page.kind).map(messageWord)];
}

function characterCodes({ kind, text, charset = DEFAULT_CHARSET }: Page): number[] {
  if (text.length > MOST_CHARACTERS) throw new OptionError(`A page holds at most ${MOST_CHARACTERS} characters.`);
  const alphabet = kind === 'alpha' ? alphabetOf(charset) : NUMERIC_ALPHABET;
  // Round brackets are the other spelling of the last two numeric characters.
  const spelled = kind === 'alpha' ? text.normalize() : text.replaceAll(')', ']').replaceAll('(', '[');
  return Array.from(spelled, (character) => {
    if (alphabet.includes(character)) return alphabet.indexOf(character);
    const lacking = kind === 'alpha' ? `The ${charset} character set` : `A numeric page ("${NUMERIC_ALPHABET}")`;
    throw new OptionError(`${lacking} has no "${visibleText(character)}".`);
  });
}

export const pocsagEncoder: Encoder = {
  name: 'pocsag',
  title: 'POCSAG page',
  parameters: [
    {
      name: 'address',
      label: 'Address',
      kind: 'number',
      help: "the pager's number (RIC or cap code)",
      required: true,
      example: '1234567',
      range: [0, HIGHEST_ADDRESS],
      whole: true,
    },
    { name: 'text', label: 'Text', kind: 'text', help: 'the message; none for a tone-only page', example: 'Test page' },
    {
      name: 'baud',
      label: 'Rate',
      kind: 'choice',
      help: 'bits a second',
      fallback: '1200',
      choices: BAUDS.map(String),
      unit: 'bit/s',
    },
    {
      name: 'kind',
      label: 'Kind',
      kind: 'choice',
      help: '7-bit text or 4-bit numbers',
      fallback: 'alpha',
      choices: ['alpha', 'numeric'],
    },
    {
      name: 'function',
      label: 'Function',
      kind: 'number',
      help: 'the function bits; by default 3 for text, otherwise 0',
      range: [0, 3],
      whole: true,
    },
    {
      name: 'charset',
      label: 'Character set',
      kind: 'choice',
      help: 'for national letters',
      fallback: DEFAULT_CHARSET,
      choices: CHARSETS,
    },
  ],
  encode(values, rateHz) {
    const kind = values.text('kind') === 'numeric' ? 'numeric' : 'alpha';
    const usualFunction = kind === 'alpha' && values.has('text') ? 3 : 0;
    const page: Page = {
      address: values.number('address'),
      function: values.has('function') ? values.number('function') : usualFunction,
      kind,
      text: values.text('text'),
      charset: values.text('charset'),
    };
    return modulate(transmissionWords([page]), values.number('baud'), rateHz);
  },
};
