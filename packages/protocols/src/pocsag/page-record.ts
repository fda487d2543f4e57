import type { History } from '@earshot/dsp/history.ts';
import { median } from '@earshot/dsp/numbers.ts';
import { leftoverIsFill, type MessageData, type TextKind, unpackCharacters, withoutFill } from './characters.ts';
import { stopsClean } from './clean-stop.ts';
import { dataOf, readAddress } from './codeword.ts';
import { contentOf } from './content.ts';
import { guessKind } from './message-kind.ts';
import type { RawWords } from './page-assembler.ts';
import { LOST_WORD, type PocsagRecord } from './record.ts';
import { LOST_DOUBT, type Slot, SURE_DOUBT } from './word-source.ts';

/** A page is damaged when the chance that any of it is wrong exceeds this. */
const MOST_PAGE_DOUBT = 0.02;
/** So few words of a numeric page, cut short, may pass for a whole text. */
const MOST_AMBIGUOUS_WORDS = 2;

/** The record of a page, unless noise could have made it. */
export function recordOfPage(raw: RawWords, baud: number, charset: string, history: History): PocsagRecord | undefined {
  const [first, ...message] = raw.words;
  if (!isPage(raw)) return undefined;
  const recipient = readAddress(first.word, (first.occasion.index - 1) >> 1);
  const data = message.map((slot) => (slot.doubt < LOST_DOUBT ? dataOf(slot.word) : undefined));
  const kind = message.length === 0 ? 'tone' : guessKind(data, recipient.function);

  const endDoubt = kind === 'tone' ? (raw.terminator ? cutChance(raw) : 1) : doubtOfEnd(raw, data, kind, history);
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

/** An address word is believed if it is sure and in good company, or if a sure message word follows it. */
function isPage({
  words: [first, ...message],
  followsSignal,
  mayHaveSlipped,
  trailing,
  terminator,
}: RawWords): boolean {
  if (message.some(({ doubt }) => doubt < MOST_PAGE_DOUBT)) return true;
  if (terminator && trailing.length === 0) return !mayHaveSlipped && first.doubt < MOST_PAGE_DOUBT;
  return followsSignal && first.doubt < SURE_DOUBT;
}

/** The chance that the word after the last one read was still part of the message. */
function cutChance({ trailing, terminator, mayHaveSlipped }: RawWords): number {
  if (mayHaveSlipped) return 1;
  return (trailing[0] ?? terminator)?.messageChance ?? 1;
}

/** The chance that the message went on. Its own last bits bear witness: a whole text ends in fill. */
function doubtOfEnd(raw: RawWords, data: MessageData, kind: TextKind, history: History): number {
  const characters = unpackCharacters(data, kind);
  const hasFill = withoutFill(characters.codes, kind).length < characters.codes.length;
  if (kind === 'alpha' && hasFill && leftoverIsFill(characters, kind) && data.length > MOST_AMBIGUOUS_WORDS) return 0;
  if (raw.terminator) return cutChance(raw);
  return leftoverIsFill(characters, kind) && stopsClean(raw, history) ? 0 : 1;
}

function commonestPath(words: readonly Slot[]): Slot['path'] {
  const votes = (path: Slot['path']): number => words.filter((slot) => slot.path === path).length;
  return [...new Set(words.map(({ path }) => path))].reduce((a, b) => (votes(b) > votes(a) ? b : a));
}

function hex(word: number): string {
  return word.toString(16).toUpperCase().padStart(8, '0');
}
