import { magnitude } from '@earshot/dsp/narrowband.ts';
import { LOW_RATE_HZ } from '../audio.ts';
import { toneSnrDb } from '../tone-snr.ts';
import { type DcsSighting, SEARCH_SAMPLES } from './dcs-search.ts';
import { type Comparison, type DcsWaveform, WORD_SAMPLES } from './dcs-waveform.ts';
import { HANG_SECONDS, type Listening, LOOK_BACK_SECONDS } from './listening.ts';
import type { DcsRecord } from './record.ts';
import { DCS_BAUD, DCS_TWINS } from './tables.ts';

const WINDOW_SAMPLES = Math.floor(WORD_SAMPLES);
const HANG_SAMPLES = HANG_SECONDS * LOW_RATE_HZ;
/** Over one word, noise fits within 0.4, and so does any other code. */
const LEAST_FIT = 0.55;
/** The rate should be within 0.3 %; simple encoders are 1 % off, which is 1.6 samples from one search to the next. */
const SLIPS = [0, -0.8, 0.8, -1.6, 1.6];
const NOISE_WIDTH_HZ = 400;

/** Follows one code in step, from where it began until it has been gone for the hang time. */
export class DcsFollower {
  readonly code: string;
  readonly start: number;
  private readonly waveform: DcsWaveform;
  private readonly window = new Float32Array(WINDOW_SAMPLES);
  /** The window that fitted best, which the code filled from end to end. */
  private clearest: Comparison;
  private origin: number;
  /** The position after the last window that held the code. */
  private seenUntil: number;

  constructor(
    private readonly listening: Listening,
    { waveform, origin }: DcsSighting,
    notBefore: number,
  ) {
    const { low, now } = listening;
    const from = low.end - SEARCH_SAMPLES;
    this.code = waveform.code;
    this.waveform = waveform;
    this.origin = origin;
    this.seenUntil = low.end;
    this.clearest = waveform.compare(low.read(from, new Float32Array(SEARCH_SAMPLES)), from - origin);
    this.start = this.traceBack(from, Math.max(notBefore, now - LOOK_BACK_SECONDS) * LOW_RATE_HZ) / LOW_RATE_HZ;
    this.origin = origin;
  }

  get isLost(): boolean {
    return this.seenUntil < this.listening.low.end;
  }

  get isOver(): boolean {
    return this.listening.low.end - this.seenUntil > HANG_SAMPLES + SEARCH_SAMPLES;
  }

  update(): void {
    const { end } = this.listening.low;
    if (end - this.seenUntil < HANG_SAMPLES + WINDOW_SAMPLES && this.holdsCode(end - WINDOW_SAMPLES))
      this.seenUntil = end;
  }

  /** Takes over a follower of the same code that began within the hang time, as after a slip in the audio. */
  absorb(next: DcsFollower): boolean {
    if (next.code !== this.code || next.start - this.codeEnd() > HANG_SECONDS) return false;
    this.origin = next.origin;
    this.seenUntil = next.seenUntil;
    return true;
  }

  record(): DcsRecord {
    const codeEnd = this.codeEnd();
    const turnOffEnd = this.turnOffEnd(codeEnd);
    return {
      protocol: 'dcs',
      start: this.start,
      end: turnOffEnd ?? codeEnd,
      snrDb: toneSnrDb(this.clearest.power, Math.max(0, this.clearest.noise) / NOISE_WIDTH_HZ),
      damaged: false,
      code: this.code,
      inverted: DCS_TWINS.get(this.code) ?? '',
      ...(turnOffEnd !== undefined && { turnOff: true }),
    };
  }

  /** Also keeps the clock in step. */
  private holdsCode(from: number): boolean {
    const samples = this.listening.low.read(from, this.window);
    const tries = SLIPS.map((slip) => this.waveform.compare(samples, from - this.origin - slip));
    const best = tries.reduce((one, other) => (other.fit > one.fit ? other : one));
    if (best.fit < LEAST_FIT) return false;
    this.origin += SLIPS[tries.indexOf(best)];
    if (best.fit > this.clearest.fit) this.clearest = best;
    return true;
  }

  private traceBack(from: number, limit: number): number {
    let seenFrom = from;
    for (let at = from; at > limit && seenFrom - at < HANG_SAMPLES + WINDOW_SAMPLES; at -= WINDOW_SAMPLES >> 1) {
      if (this.holdsCode(at)) seenFrom = at;
    }
    return this.edge(seenFrom + WINDOW_SAMPLES, Math.max(Math.round(limit), seenFrom - WINDOW_SAMPLES));
  }

  private codeEnd(): number {
    return this.edge(this.seenUntil - WINDOW_SAMPLES, this.seenUntil + WINDOW_SAMPLES) / LOW_RATE_HZ;
  }

  /** How far from `inside` towards `limit` the samples lie nearer to the code than silence would. */
  private edge(inside: number, limit: number): number {
    const { gain, power, noise } = this.clearest;
    const allowed = Math.min(noise, power / 3) + power / 3;
    const step = Math.sign(limit - inside);
    let reach = inside;
    for (let at = inside, sum = 0, best = 0; at !== limit; at += step) {
      sum += allowed - (this.listening.low.at(at) - gain * this.waveform.at(at - this.origin)) ** 2;
      if (sum > best) [best, reach] = [sum, at];
    }
    return reach;
  }

  private turnOffEnd(codeEnd: number): number | undefined {
    const [from, to] = [codeEnd + 0.03, codeEnd + 0.11];
    const band = this.listening.lowBand(DCS_BAUD, codeEnd);
    const sine = band.mean(from, to);
    const scatter = band.scatter(sine, from, to);
    const isTone = magnitude(sine) > 0.4 * this.clearest.gain && scatter < 0.1 * magnitude(sine) ** 2;
    return isTone ? band.edgeInBursts(sine, scatter, from, codeEnd + HANG_SECONDS) : undefined;
  }
}
