import { clamp } from '@earshot/dsp/numbers.ts';
import { WORD_BITS } from './codeword.ts';
import type { SoftWord } from './word-reader.ts';

/** A reader is never believed more than it asks, nor less than this. */
const LEAST_TRUST = 0.3;
/** The Fisher information of the first guess, and the most that is remembered: about 2 and 50 bit errors' worth. */
const FIRST_INFORMATION = 4;
const MOST_INFORMATION = 100;
/** One error moves the estimate no more than an error with these log odds would. */
const MOST_LOG_ODDS = 8;

/**
 * Keeps a reader's doubt honest. Readers assume Gaussian noise, and FM clicks and echoes are not: so the log odds
 * are scaled until they predict the errors that decoded words reveal. It is logistic regression on one weight.
 */
export class Calibration {
  private trust = 1;
  private information = FIRST_INFORMATION;
  private last: SoftWord | undefined = undefined;

  apply(soft: SoftWord): SoftWord {
    const { trust } = this;
    if (trust === 1) return (this.last = soft);
    const { logOdds, heard, surprise, openingSurprise, costOf } = soft;
    this.last = {
      logOdds: logOdds.map((odds) => trust * odds),
      heard,
      surprise,
      openingSurprise,
      costOf: (word) => trust * costOf(word),
    };
    return this.last;
  }

  /** Takes in what the last word truly was. */
  learn(sent: number): void {
    if (!this.last) return;
    const { logOdds, heard } = this.last;
    let gradient = 0;
    for (let i = 0; i < WORD_BITS; i++) {
      const odds = Math.abs(logOdds[i]);
      if (((heard ^ sent) << i) >> 31) gradient -= Math.min(odds, MOST_LOG_ODDS);
      if (odds > MOST_LOG_ODDS) continue;
      const errorChance = 1 / (1 + Math.exp(odds));
      gradient += odds * errorChance;
      this.information += odds * odds * errorChance * (1 - errorChance);
    }
    this.information = Math.min(this.information, MOST_INFORMATION);
    this.trust = clamp(this.trust * Math.exp(clamp(gradient / this.information, -0.3, 0.3)), LEAST_TRUST, 1);
  }
}
