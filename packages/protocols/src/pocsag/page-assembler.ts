import { IDLE, isMessageWord, SYNC } from './codeword.ts';
import { MOST_ORDINARY_SURPRISE } from './soft-decoder.ts';
import { LOST_DOUBT, type Slot } from './word-source.ts';

/** A message is given up this long after its last word, which keeps it within half a second of the screen. */
const LONGEST_GAP_SECONDS = 0.24;
/** About 2,900 characters. A message that never ends must not fill the memory. */
const MOST_WORDS = 1024;
/** Read one bit out of step, half of all codewords are still codewords. An idle or sync word never is. */
const WORDS_TO_PROVE_STEP = 8;

/** The words of one page, and what came after them. */
export interface RawWords {
  /** The address word, then the message words; lost ones among them too. */
  readonly words: readonly Slot[];
  /** The word before the address was read too. */
  readonly followsSignal: boolean;
  /** Samples may have gone missing lately, and nothing since has shown that the words are still in step. */
  readonly mayHaveSlipped: boolean;
  /** The lost words between the last that was read and the end. */
  readonly trailing: readonly Slot[];
  /** The idle or address word that ended the message, if one was heard. */
  readonly terminator: Slot | undefined;
}

/** Gathers a burst's words into pages. Message words without an address belong to no one, and are dropped. */
export class PageAssembler {
  private words: Slot[] = [];
  private trailing: Slot[] = [];
  private followsSignal = false;
  private wasRead = false;
  private wordsToProveStep = 0;

  constructor(private readonly onPage: (page: RawWords) => void) {}

  push(slot: Slot): void {
    const { wasRead } = this;
    const last = this.words.at(-1);
    this.wasRead = slot.doubt < LOST_DOUBT;
    this.watchStep(slot);
    if (slot.occasion.index === 0) return;
    if (slot.doubt >= LOST_DOUBT) {
      if (!last) return;
      this.trailing.push(slot);
      if (slot.end > last.end + LONGEST_GAP_SECONDS) this.finish();
    } else if (!isMessageWord(slot.word)) {
      this.finish(slot);
      this.followsSignal = wasRead;
      if (slot.word !== IDLE) this.words = [slot];
    } else if (this.words.length >= MOST_WORDS) {
      this.trailing.push({ ...slot, doubt: 1 });
      this.finish(slot);
    } else if (last) {
      this.words.push(...this.trailing.splice(0), slot);
    }
  }

  finish(terminator?: Slot): void {
    const { words, followsSignal, trailing } = this;
    if (words.length > 0)
      this.onPage({ words, followsSignal, mayHaveSlipped: this.wordsToProveStep > 0, trailing, terminator });
    this.words = [];
    this.trailing = [];
  }

  private watchStep({ word, doubt, sentWrong, surprise }: Slot): void {
    if (doubt < LOST_DOUBT) this.wordsToProveStep = word === IDLE || word === SYNC ? 0 : this.wordsToProveStep - 1;
    else if (sentWrong || surprise > MOST_ORDINARY_SURPRISE) this.wordsToProveStep = WORDS_TO_PROVE_STEP;
  }
}
