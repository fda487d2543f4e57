import type { BaseRecord } from '../record.ts';

export type PageKind = 'alpha' | 'numeric' | 'tone';

/** Stands in `codewords` for one that could not be read. */
export const LOST_WORD = '--------';
/** Stands in `text` for each character of a lost codeword. */
export const LOST_CHARACTER = '\ufffd';

export interface PocsagRecord extends BaseRecord {
  readonly protocol: 'pocsag';
  readonly baud: number;
  readonly address: number;
  /** The two function bits, 0 to 3. */
  readonly function: number;
  readonly kind: PageKind;
  /** Without trailing fill. A tone-only page has none. */
  readonly text?: string;
  /** In hexadecimal, corrected, the address word first. Absent in a page imported from another decoder's log. */
  readonly codewords?: readonly string[];
  /** The same words as heard, where any bit had to be corrected. */
  readonly received?: readonly string[];
  /** Positions in `codewords` of those that may be wrong. Position 0 puts the address in doubt. */
  readonly doubtfulWords?: readonly number[];
  /** Positions in `text` of the characters that may be wrong. */
  readonly doubtfulCharacters?: readonly number[];
  /** No idle or address word was heard after the message. */
  readonly unterminated?: true;
  /** The receiver that read most of the page. */
  readonly path?: 'plain' | 'equalised' | 'carrier';
  /** The character set in which `text` was read, unless it is US ASCII. */
  readonly charset?: string;
  /** A message of the Skyper and DAPNET networks. */
  readonly service?: 'rubric-name' | 'rubric-news' | 'time';
  readonly rubric?: number;
  readonly slot?: number;
  /** What a time message says, as "2031-04-09 18:22:05", in the sender's zone. */
  readonly clock?: string;
}
