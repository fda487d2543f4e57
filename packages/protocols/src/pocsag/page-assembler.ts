import { IDLE, isMessageWord } from './codeword.ts';
import { LOST_DOUBT, type Slot } from './word-source.ts';

/** A message is given up this long after its last word, which keeps it within half a second of the screen. */
const LONGEST_GAP_SECONDS = 0.24;
/** About 2,900 characters. A message that never ends must not fill the memory. */
const MOST_WORDS = 1024;

/** The words of one page, and what came after them. */
export interface RawWords {
  /** The address word, then the message words; lost ones among them too. */
  readonly words: readonly Slot[];
  /** The lost words between the last that was read and the end. */
  readonly trailing: readonly Slot[];
  /** The idle or address word that ended the message, if one was heard. */
  readonly terminator: Slot | undefined;
}

/** Gathers a burst's words into pages. Message words without an address belong to no one, and are dropped. */
export class PageAssembler {
  private words: Slot[] = [];
  private trailing: Slot[] = [];

  constructor(private readonly onPage: (page: RawWords) => void) {}

  push(slot: Slot): void {
    const last = this.words.at(-1);
    if (slot.occasion.index === 0) return;
    if (slot.doubt >= LOST_DOUBT) {
      if (!last) return;
      this.trailing.push(slot);
      if (slot.end > last.end + LONGEST_GAP_SECONDS) this.finish();
    } else if (!isMessageWord(slot.word)) {
      this.finish(slot);
      if (slot.word !== IDLE) this.words = [slot];
    } else if (this.words.length >= MOST_WORDS) {
      this.trailing.push({ ...slot, doubt: 1 });
      this.finish(slot);
    } else if (last) {
      this.words.push(...this.trailing.splice(0), slot);
    }
  }

  finish(terminator?: Slot): void {
    if (this.words.length > 0) this.onPage({ words: this.words, trailing: this.trailing, terminator });
    this.words = [];
    this.trailing = [];
  }
}
