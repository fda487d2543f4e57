import { BLOCK_SECONDS } from '../audio.ts';
import { Peak } from './meter.ts';

/** A peak 25 dB above or below a track is another sound. */
const LEVEL_RANGE = 300;
export const LONGEST_TONE_SECONDS = 62;

/** A peak with its overtones. */
export class Voice extends Peak {
  track: Track | undefined = undefined;
  /** It is a sound being made now: not noise, nor the echo of a tone that has stopped. */
  isSounding = false;
  /** The power of its even and odd overtones. */
  even = NaN;
  odd = NaN;

  /** What it adds to the company of other tracks. */
  get weight(): number {
    return this.track && this.isSounding ? this.power + this.even + this.odd : 0;
  }
}

/**
 * A line in the spectrum, followed from block to block. Noise starts a hundred a second, so they are used again
 * through `begin`. Fields start as NaN so that the engine stores them as doubles from the first.
 */
export class Track {
  start = NaN;
  end = NaN;
  /** How many blocks it was seen in. */
  blocks = 0;
  /** The mean, weighted by `snr`. */
  frequencyHz = NaN;
  power = NaN;
  private weightedHz = NaN;
  private powerSum = NaN;
  private snrSum = NaN;
  private noiseSum = NaN;
  private soloSum = NaN;
  private soloWeight = NaN;
  private companySum = NaN;
  private evenSum = NaN;
  private oddSum = NaN;
  private buriedBlocks = 0;

  begin(start: number): void {
    this.start = this.end = start;
    this.frequencyHz = this.power = NaN;
    this.blocks = this.buriedBlocks = 0;
    this.weightedHz = this.powerSum = this.snrSum = this.noiseSum = 0;
    this.soloSum = this.soloWeight = this.companySum = this.evenSum = this.oddSum = 0;
  }

  /** In the width of one peak. */
  get snr(): number {
    return this.snrSum / this.blocks;
  }

  get noisePerHz(): number {
    return this.noiseSum / this.blocks;
  }

  /** Its share of all the lines that sounded with it, its own overtones aside: 1 for a tone alone. */
  get solo(): number {
    return this.soloSum / this.soloWeight;
  }

  /** The power of those other lines. */
  get company(): number {
    return this.companySum / this.blocks;
  }

  /** Over the fundamental's power. Clipping makes odd overtones; voices and most instruments make even ones too. */
  get overtones(): { even: number; odd: number } {
    return { even: this.evenSum / this.powerSum, odd: this.oddSum / this.powerSum };
  }

  /** A whistle that goes on under louder sounds, or for longer than anyone would send a tone. */
  get isBackground(): boolean {
    const seconds = this.end - this.start;
    // A door or a word may pass over a group tone; over anything longer, a Selcall address is enough.
    const mostBuriedBlocks = seconds > 11 ? 4 : 0.25 * this.blocks;
    return seconds > LONGEST_TONE_SECONDS || (seconds > 5 && this.buriedBlocks > mostBuriedBlocks);
  }

  /** Three standard deviations of a noisy peak's frequency, but within the closest tables' step where it is clean. */
  accepts({ frequencyHz, power, snr }: Peak): boolean {
    const missHz = Math.abs(frequencyHz - this.frequencyHz);
    if (!(missHz < 16) || power > LEVEL_RANGE * this.power || power < this.power / LEVEL_RANGE) return false;
    return missHz < Math.max(4, 0.006 * frequencyHz, 32 / Math.sqrt(Math.min(snr, this.snr)));
  }

  add(voice: Voice, company: number, noisePerHz: number, seconds: number): void {
    const { frequencyHz, power, snr } = voice;
    if (company > 4 * power && power > this.power / 2) this.buriedBlocks++;
    this.end = seconds + BLOCK_SECONDS / 2;
    this.blocks++;
    this.weightedHz += snr * frequencyHz;
    this.powerSum += power;
    this.snrSum += snr;
    this.noiseSum += noisePerHz;
    this.frequencyHz = this.weightedHz / this.snrSum;
    this.power = this.powerSum / this.blocks;
    // The blocks in which one tone gives way to the next count for less, and a swell of echo for no more.
    const soloWeight = Math.min(power, this.power);
    this.soloWeight += soloWeight;
    this.soloSum += (soloWeight * power) / (power + company);
    this.companySum += company;
    this.evenSum += voice.even;
    this.oddSum += voice.odd;
  }
}
