import { countOnes, median } from '@earshot/dsp/numbers.ts';
import { leftoverIsFill, type MessageData, type TextKind, unpackCharacters, withoutFill } from './characters.ts';
import { dataOf, isSteadyWord, readAddress, syndromeOf, WORD_BITS } from './codeword.ts';
import { contentOf } from './content.ts';
import { guessKind } from './message-kind.ts';
import type { RawWords } from './page-assembler.ts';
import { LOST_WORD, type PocsagRecord } from './record.ts';
import { OPENING_BITS } from './word-reader.ts';
import { LOST_DOUBT, type Slot, SURE_DOUBT } from './word-source.ts';

/** A page is damaged when the chance that any of it is wrong exceeds this. */
const MOST_PAGE_DOUBT = 0.02;
/** Eight bits of a steady signal stay under this in 99 words of 100. */
const MOST_SIGNAL_SURPRISE = 2.5;

/** The record of a page; none for a doubtful address word on its own, which is how noise looks. */
export function recordOfPage(raw: RawWords, baud: number, charset: string): PocsagRecord | undefined {
  const [first, ...message] = raw.words;
  if (first.doubt > MOST_PAGE_DOUBT && !message.some(({ doubt }) => doubt < MOST_PAGE_DOUBT)) return undefined;
  const recipient = readAddress(first.word, (first.occasion.index - 1) >> 1);
  const data = message.map((slot) => (slot.doubt < LOST_DOUBT ? dataOf(slot.word) : undefined));
  const kind = message.length === 0 ? 'tone' : guessKind(data, recipient.function);

  const endDoubt = kind === 'tone' ? (raw.terminator ? cutChance(raw) : 1) : doubtOfEnd(raw, data, kind);
  const wordDoubt = raw.words.reduce((sum, { doubt }) => sum + doubt, 0);
  const damaged = wordDoubt + endDoubt > MOST_PAGE_DOUBT;
  const worst = Math.max(endDoubt, ...raw.words.map(({ doubt }) => doubt));
  const marksFrom = damaged ? Math.min(worst, MOST_PAGE_DOUBT / 4) : Infinity;
  // What may be missing at the end shows as one lost word.
  const words =
    endDoubt >= marksFrom ? [...raw.words, { ...(raw.trailing[0] ?? raw.terminator ?? first), doubt: 1 }] : raw.words;

  const codewords = words.map((slot) => (slot.doubt < LOST_DOUBT ? hex(slot.word) : LOST_WORD));
  const received = words.map(({ heard }) => hex(heard));
  const doubtfulWords = words.flatMap(({ doubt }, position) => (doubt >= marksFrom ? position : []));
  return {
    protocol: 'pocsag',
    start: first.start,
    end: (message.at(-1) ?? first).end,
    snrDb: median(raw.words.map(({ snrDb }) => snrDb)),
    damaged,
    baud,
    ...recipient,
    kind,
    ...(kind !== 'tone' && contentOf({ codewords, doubtfulWords }, recipient.address, kind, charset)),
    path: commonestPath(raw.words),
    codewords,
    ...(received.join() !== codewords.join() && { received }),
    ...(damaged && { doubtfulWords }),
    ...(!raw.terminator && { unterminated: true }),
  };
}

/** The chance that the word after the last one read was still part of the message. */
function cutChance({ trailing, terminator }: RawWords): number {
  return (trailing[0] ?? terminator)?.messageChance ?? 1;
}

/** The chance that the message went on. Its own last bits bear witness: a whole text ends in fill. */
function doubtOfEnd(raw: RawWords, data: MessageData, kind: TextKind): number {
  const characters = unpackCharacters(data, kind);
  if (kind === 'alpha' && withoutFill(characters.codes, kind).length < characters.codes.length) return 0;
  if (raw.terminator) return cutChance(raw);
  // Some transmitters stop on a message's last bit. A fade would have weakened that word first.
  const stopsClean = raw.words[raw.words.length - 1].doubt < SURE_DOUBT && !raw.trailing.slice(0, 1).some(hasBegun);
  return stopsClean && leftoverIsFill(characters, kind) ? 0 : 1;
}

/** Whether a lost word was on its way all the same: its bits make a codeword, or at least start as a signal's do. */
function hasBegun({ heard, openingSurprise }: Slot): boolean {
  const opening = heard >>> (WORD_BITS - OPENING_BITS);
  const edges = countOnes((opening ^ (opening >>> 1)) % 2 ** (OPENING_BITS - 1));
  return (syndromeOf(heard) === 0 && !isSteadyWord(heard)) || (edges > 1 && openingSurprise < MOST_SIGNAL_SURPRISE);
}

function commonestPath(words: readonly Slot[]): Slot['path'] {
  const votes = (path: Slot['path']): number => words.filter((slot) => slot.path === path).length;
  return [...new Set(words.map(({ path }) => path))].reduce((a, b) => (votes(b) > votes(a) ? b : a));
}

function hex(word: number): string {
  return word.toString(16).toUpperCase().padStart(8, '0');
}
