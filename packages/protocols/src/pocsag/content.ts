import {
  type Characters,
  type MessageData,
  NUMERIC_ALPHABET,
  type TextKind,
  unpackCharacters,
  withoutFill,
  wordsOfCharacter,
} from './characters.ts';
import { alphabetOf, DEFAULT_CHARSET } from './charsets.ts';
import { dataOf } from './codeword.ts';
import { LOST_CHARACTER, LOST_WORD, type PocsagRecord } from './record.ts';
import { readClock, readRubric, rubricCodes, SERVICE_CHARSET } from './services.ts';

/** What of a record is needed to read its text. */
export type RawPage = Pick<PocsagRecord, 'codewords' | 'doubtfulWords'>;

export interface Reading {
  readonly text: string;
  /** Positions in `text`. */
  readonly doubtful: number[];
}

function messageDataOf({ codewords = [] }: RawPage): MessageData {
  return codewords.slice(1).map((hex) => (hex === LOST_WORD ? undefined : dataOf(parseInt(hex, 16))));
}

/** A page's bits, just as sent, read as either kind and in any character set. */
export function readAs(page: RawPage, kind: TextKind, charset = DEFAULT_CHARSET): Reading {
  const codes = withoutFill(unpackCharacters(messageDataOf(page), kind).codes, kind);
  return {
    text: spell(codes, kind === 'alpha' ? alphabetOf(charset) : NUMERIC_ALPHABET),
    doubtful: doubtfulAmong(codes, kind, page),
  };
}

function doubtfulAmong(codes: Characters['codes'], kind: TextKind, { doubtfulWords = [] }: RawPage): number[] {
  const inDoubt = (word: number): boolean => doubtfulWords.includes(word + 1);
  return codes.flatMap((_, position) => (wordsOfCharacter(position, kind).some(inDoubt) ? position : []));
}

type Content = Pick<PocsagRecord, 'text' | 'doubtfulCharacters' | 'charset' | 'service' | 'rubric' | 'slot' | 'clock'>;

/** The fields that say what a page means. */
export function contentOf(page: RawPage, address: number, kind: TextKind, charset: string): Content {
  const { text, doubtful } = readAs(page, kind, charset);
  const codes = kind === 'alpha' ? rubricCodes(unpackCharacters(messageDataOf(page), kind)) : [];
  const rubric = readRubric(address, codes);
  if (rubric) {
    const unshifted = codes.slice(rubric.headerLength).map((code) => code && code - 1);
    const positions = doubtfulAmong(codes, kind, page)
      .map((position) => position - rubric.headerLength)
      .filter((position) => position >= 0);
    return {
      ...marked(spell(unshifted, alphabetOf(SERVICE_CHARSET)), positions),
      charset: SERVICE_CHARSET,
      ...rubric.fields,
    };
  }
  const clock = readClock(address, text);
  return {
    ...marked(text, doubtful),
    ...(kind === 'alpha' && charset !== DEFAULT_CHARSET && { charset }),
    ...(clock !== undefined && { service: 'time', clock }),
  };
}

function marked(text: string, doubtful: number[]): Content {
  return doubtful.length > 0 ? { text, doubtfulCharacters: doubtful } : { text };
}

function spell(codes: Characters['codes'], alphabet: string): string {
  return codes.map((code) => (code === undefined ? LOST_CHARACTER : alphabet[code])).join('');
}
