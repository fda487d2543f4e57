import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { BLOCK_SECONDS } from '../audio.ts';
import type { Peak, PeakReadings } from './meter.ts';

/** Just under the lowest paging tone, and above the highest CTCSS tone. */
const LOWEST_HZ = 274;
/** Peaks this far under the strongest of late are echoes, or the by-products of a codec. */
const DYNAMIC_RANGE = 1e-3;
/** The strongest is forgotten at 11 dB a second. */
const MEMORY_PER_BLOCK = 0.9;
/** A peak 25 dB above or below a track is another sound. */
const LEVEL_RANGE = 300;
/** Noise seldom makes a peak this high, so it counts as a sound. */
const SURE_SNR = 10;
const MOST_MISSED_BLOCKS = 3;
export const LONGEST_TONE_SECONDS = 62;

/** A line in the spectrum, followed from block to block. */
export class Track {
  end: number;
  /** How many blocks it was seen in. */
  blocks = 0;
  private weight = 0;
  private weightedHz = 0;
  private powerSum = 0;
  private snrSum = 0;
  private noiseSum = 0;
  private soloSum = 0;
  private soloWeight = 0;
  private companySum = 0;
  private evenSum = 0;
  private oddSum = 0;
  private buriedBlocks = 0;

  constructor(readonly start: number) {
    this.end = start;
  }

  get frequencyHz(): number {
    return this.weightedHz / this.weight;
  }

  get power(): number {
    return this.powerSum / this.blocks;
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
    const { frequencyHz, power, snr } = voice.peak;
    if (company > 4 * power && power > this.power / 2) this.buriedBlocks++;
    this.end = seconds + BLOCK_SECONDS / 2;
    this.blocks++;
    this.weight += snr;
    this.weightedHz += snr * frequencyHz;
    this.powerSum += power;
    this.snrSum += snr;
    this.noiseSum += noisePerHz;
    // The blocks in which one tone gives way to the next count for less, and a swell of echo for no more.
    const soloWeight = Math.min(power, this.power);
    this.soloWeight += soloWeight;
    this.soloSum += (soloWeight * power) / (power + company);
    this.companySum += company;
    this.evenSum += voice.even;
    this.oddSum += voice.odd;
  }
}

/** A peak with its overtones. */
interface Voice {
  readonly peak: Peak;
  readonly track: Track | undefined;
  /** It is a sound being made now: not noise, nor the echo of a tone that has stopped. */
  readonly isSounding: boolean;
  even: number;
  odd: number;
}

/** Joins the peaks of consecutive blocks into tracks. */
export class Tracker {
  /** Oldest first. */
  readonly live: Track[] = [];
  private strongest = 0;

  constructor(private readonly onEnded: (track: Track) => void) {}

  /** `seconds` is the middle of the window that the peaks come from. */
  push({ peaks, noisePerHz }: PeakReadings, seconds: number): void {
    const voices = this.voicesOf(peaks, seconds);
    let sounding = 0;
    for (const voice of voices) sounding += weightOf(voice);
    for (const voice of voices) voice.track?.add(voice, sounding - weightOf(voice), noisePerHz, seconds);
    let kept = 0;
    for (const track of this.live) {
      // A track earns patience as it grows, so that those of noise are soon gone.
      const earned = track.blocks > 1 && track.snr > 5 * SURE_SNR ? Infinity : track.blocks - 1;
      if (seconds - track.end < Math.min(earned, MOST_MISSED_BLOCKS) * BLOCK_SECONDS) this.live[kept++] = track;
      else this.onEnded(track);
    }
    this.live.length = kept;
  }

  private voicesOf(peaks: readonly Peak[], seconds: number): Voice[] {
    let strongest = MEMORY_PER_BLOCK * this.strongest + SILENT_POWER;
    for (const { frequencyHz, power } of peaks) if (frequencyHz >= LOWEST_HZ && power > strongest) strongest = power;
    this.strongest = strongest;
    const voices: Voice[] = [];
    for (const peak of peaks) {
      if (peak.power < DYNAMIC_RANGE * strongest || joinsAsOvertone(peak, voices)) continue;
      const track = peak.frequencyHz < LOWEST_HZ ? undefined : this.trackFor(peak, voices, seconds);
      const isEcho = track !== undefined && track.blocks > 3 && peak.power < 0.3 * track.power;
      voices.push({ peak, track, isSounding: peak.snr >= SURE_SNR && !isEcho, even: 0, odd: 0 });
    }
    return voices;
  }

  private trackFor(peak: Peak, voices: readonly Voice[], seconds: number): Track {
    for (const track of this.live) {
      if (track.accepts(peak) && track !== voices.at(-1)?.track) return track;
    }
    const track = new Track(seconds - BLOCK_SECONDS / 2);
    this.live.push(track);
    return track;
  }
}

function weightOf({ peak, track, isSounding, even, odd }: Voice): number {
  return track && isSounding ? peak.power + even + odd : 0;
}

/** A small loudspeaker can leave a tone 15 dB under its own overtone. CTCSS lies lower, and must not adopt a page. */
function joinsAsOvertone({ frequencyHz, power, snr }: Peak, voices: readonly Voice[]): boolean {
  for (const voice of voices) {
    if (!voice.isSounding) continue;
    const { peak, track } = voice;
    const order = Math.round(frequencyHz / peak.frequencyHz);
    if (order < 2 || Math.abs(frequencyHz - order * peak.frequencyHz) > 0.005 * frequencyHz) continue;
    if (track ? peak.power < 0.03 * power : order > 4 || peak.power < power) continue;
    if (snr >= SURE_SNR && order % 2 === 0) voice.even += power;
    if (snr >= SURE_SNR && order % 2 === 1) voice.odd += power;
    return true;
  }
  return false;
}
