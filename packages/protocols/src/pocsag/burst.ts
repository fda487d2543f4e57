import { BATCH_WORDS, IDLE, isMessageWord, isSlippedIdle, isSteadyWord, SYNC, WORD_BITS } from './codeword.ts';
import type { PageAssembler } from './page-assembler.ts';
import { MOST_ORDINARY_SURPRISE } from './soft-decoder.ts';
import { LOST_DOUBT, type Slot, SURE_DOUBT, type WordSource } from './word-source.ts';

/** Log odds that make a run of words POCSAG: two clean ones, or one idle word. Noise gets there once in 400,000. */
const LOCK_EVIDENCE = 13;
/** A start whose words have gone this far against it, or taken a batch to prove nothing, was false. */
const GIVE_UP_EVIDENCE = -10;
const LONGEST_TRIAL_WORDS = 18;
/** After so many lost words in a row, what follows has to prove itself again. */
const LOST_WORDS_TO_UNLOCK = 3;
/** The batch clock runs on for so many lost words: past two sync words, or one where the burst seemed to end. */
const COAST_WORDS = 36;
const COAST_WORDS_AFTER_BATCH = 19;
/** A doubtful word waits this long for the equaliser to learn more, and for its neighbours. */
const SECOND_THOUGHTS_SECONDS = 0.12;
/** A word just before the signal vanishes needs this much evidence of its own not to be the noise's first word. */
const LAST_WORD_EVIDENCE = 4;
/** Errors that were sent are trusted to the code's guarantee among so many neighbours, if none is beyond it. */
const NEIGHBOURS = 4;
const VOUCHED_DOUBT = 1e-4;
/** The code is cyclic, so words read a bit or two out of step are nearly codewords, with errors only at their ends. */
const EDGE_BITS = 0xc0000007;

export type BurstState = 'trial' | 'locked' | 'coasting' | 'over';

/** One transmission: decides from the words' company whether they are real, and passes them on in order. */
export class Burst {
  state: BurstState = 'trial';
  /** In seconds: the end of the last word that was believed. */
  heardUntil = 0;
  /** In wide samples: the start of the last sync word, by the leading reader's clock. */
  syncPosition: number;
  private readonly pending: Slot[] = [];
  /** The last few that were passed on. */
  private recent: Slot[] = [];
  private evidence: number;
  private lostInARow = 0;
  /** The last word that was believed was an idle word, and the last of its batch. */
  private endedBatch = false;

  /** `priorEvidence` is what a preamble adds. */
  constructor(
    readonly source: WordSource,
    private readonly assembler: PageAssembler,
    startPosition: number,
    private readonly priorEvidence: number,
  ) {
    this.syncPosition = startPosition;
    this.evidence = priorEvidence;
  }

  /** Reads every word that the audio now holds. `onChange` hears of a new state before any page that follows it. */
  advance(availableSamples: number, onChange: () => void): void {
    while (this.state !== 'over') {
      const slot = this.source.next(availableSamples);
      if (!slot) return;
      this.pending.push(slot);
      const { state } = this;
      if (state === 'trial') this.weighTrial(slot);
      else if (state === 'coasting') this.weighCoasting(slot);
      else this.weighLocked(slot);
      if (this.state !== state) onChange();
      if (this.state === 'locked') this.release(slot.end - SECOND_THOUGHTS_SECONDS);
    }
  }

  close(): void {
    if (this.state === 'locked') this.release(Infinity);
    this.assembler.finish();
    this.state = 'over';
  }

  private weighTrial(slot: Slot): void {
    if (this.pending.length === 1) return;
    this.evidence += slot.evidence;
    if (this.evidence >= LOCK_EVIDENCE && this.pending.length > 2) {
      const isFramed = this.source.checkFraming(this.pending[0]);
      this.state = isFramed ? 'locked' : 'over';
      if (!isFramed) return;
      this.heardUntil = slot.end;
      this.noteSync(this.pending[0]);
    } else if (this.evidence < this.priorEvidence + GIVE_UP_EVIDENCE || this.pending.length > LONGEST_TRIAL_WORDS) {
      this.state = 'over';
    }
  }

  private weighLocked(slot: Slot): void {
    if (isSignal(slot)) {
      this.lostInARow = 0;
      this.endedBatch = slot.word === IDLE && slot.occasion.index === BATCH_WORDS;
      this.heardUntil = slot.end;
      if (slot.occasion.index === 0) this.noteSync(slot);
    } else if (++this.lostInARow >= LOST_WORDS_TO_UNLOCK || isOutOfStep(slot)) {
      this.release(Infinity);
      this.state = 'coasting';
      this.evidence = 0;
    }
  }

  private noteSync({ occasion }: Slot): void {
    this.syncPosition = occasion.places.get(this.source.leader)?.position ?? this.syncPosition;
  }

  private weighCoasting(slot: Slot): void {
    this.evidence = isOutOfStep(slot) || slot.sentWrong ? 0 : this.evidence + slot.evidence;
    if (this.evidence >= LOCK_EVIDENCE && this.pending.length > 1) {
      this.state = 'locked';
      this.weighLocked(slot);
    } else if (this.evidence <= 0 || this.pending.length > LONGEST_TRIAL_WORDS) {
      this.evidence = 0;
      this.lostInARow += this.pending.length;
      for (const lost of this.pending.splice(0)) this.assembler.push(doubted(lost, 1));
      if (this.lostInARow >= (this.endedBatch ? COAST_WORDS_AFTER_BATCH : COAST_WORDS)) this.close();
    }
  }

  /** Passes on the sure words at the head of the queue, and all that end before `overdue`. */
  private release(overdue: number): void {
    const { pending } = this;
    while (pending.length > 0 && (standsAlone(pending[0]) || pending[0].end < overdue)) {
      const [slot] = pending.splice(0, 1);
      const judged = standsAlone(slot) ? slot : this.judgeAgain(slot);
      this.assembler.push(isBelievable(judged) ? judged : { ...judged, doubt: 1 });
      this.recent = [...this.recent.slice(1 - NEIGHBOURS), slot];
    }
  }

  private judgeAgain(first: Slot): Slot {
    const after = this.pending.slice(0, NEIGHBOURS);
    if (first.sentWrong) {
      const neighbours = [...this.recent, ...after];
      const isVouchedFor =
        neighbours.filter(isBelievable).length >= NEIGHBOURS - 1 &&
        neighbours.every((other) => !other.sentWrong || other.doubt < 1) &&
        ((first.word ^ first.heard) & ~EDGE_BITS) !== 0 &&
        !mayBeDropout(first);
      return isVouchedFor && first.doubt < 1
        ? { ...first, doubt: VOUCHED_DOUBT, messageChance: Number(isMessageWord(first.word)) }
        : first;
    }
    const slot = this.source.reread(first);
    const witnesses = isSteadyWord(slot.word) ? after.slice(0, 1) : after;
    if (slot.evidence < LAST_WORD_EVIDENCE && !witnesses.some(isSignal)) return doubted(slot, 1);
    // A filter that blocks DC leaves nothing to tell a steady word from a dropout.
    return isSteadyWord(slot.word) && slot.path !== 'plain' ? doubted(slot, LOST_DOUBT) : slot;
  }
}

/** Needs no neighbours to be believed. */
function standsAlone({ doubt, evidence }: Slot): boolean {
  return doubt < SURE_DOUBT && evidence > LAST_WORD_EVIDENCE;
}

function doubted(slot: Slot, doubt: number): Slot {
  return { ...slot, doubt: Math.max(doubt, slot.doubt), messageChance: 0.5 };
}

/** To the equaliser, a hole in the audio is a clear run of equal bits. */
function mayBeDropout({ path, heard, surprise }: Slot): boolean {
  const bits = heard.toString(2).padStart(WORD_BITS, '0');
  return path === 'equalised' && (surprise > MOST_ORDINARY_SURPRISE || /0{9}|1{9}/.test(bits));
}

function isSignal(slot: Slot): boolean {
  return isBelievable(slot) && slot.evidence > 0;
}

function isBelievable(slot: Slot): boolean {
  const isRead = slot.sentWrong ? slot.doubt < 1 : slot.doubt < LOST_DOUBT;
  return isRead && (slot.word === SYNC) === (slot.occasion.index === 0) && !isOutOfStep(slot);
}

function isOutOfStep({ word, heard, occasion, doubt }: Slot): boolean {
  if (doubt < SURE_DOUBT && (word === SYNC) !== (occasion.index === 0)) return true;
  if (word === ~IDLE >>> 0) return true;
  return word !== IDLE && isSlippedIdle(heard);
}
