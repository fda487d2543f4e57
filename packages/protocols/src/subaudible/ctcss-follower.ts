import { distance, magnitude, type Narrowband, type Phasor, turnBetween } from '@earshot/dsp/narrowband.ts';
import { roundTo } from '@earshot/dsp/numbers.ts';
import type { Sighting } from './ctcss-search.ts';
import { HANG_SECONDS, type Listening, LOOK_BACK_SECONDS, WINDOW_SECONDS } from './listening.ts';
import type { CtcssRecord } from './record.ts';
import { nearestCtcssTone } from './tables.ts';

/** The tone is there if it is clean over the short window, or keeps its phase over the long one. */
const SHORT_SECONDS = 0.16;
const LONG_SECONDS = 0.32;
/** The newest point of a band is not complete. */
const FRESH_SECONDS = 0.02;
const BURST_SECONDS = { least: 0.05, most: 0.3 };

/** Follows one tone in phase, from where it began until it has been gone for the hang time. */
export class CtcssFollower {
  readonly start: number;
  readonly amplitude: number;
  frequencyHz: number;
  private sine: Phasor;
  private scatter: number;
  /** The end of the last window that held the tone. */
  private seenUntil: number;

  constructor(
    private readonly listening: Listening,
    private readonly sighting: Sighting,
    notBefore: number,
  ) {
    this.frequencyHz = sighting.measuredHz;
    this.sine = sighting.sine;
    this.scatter = sighting.scatter;
    this.amplitude = magnitude(sighting.sine);
    this.seenUntil = listening.now - FRESH_SECONDS;
    this.start = this.traceBack(Math.max(notBefore, listening.now - LOOK_BACK_SECONDS));
  }

  /** Gives the record once the tone is over. */
  update(): CtcssRecord | undefined {
    const to = this.listening.now - FRESH_SECONDS;
    const band = this.listening.lowBand(this.frequencyHz, Math.min(to, this.seenUntil) - 2 * LONG_SECONDS);
    const sine = this.sineIn(band, to, -1, this.sine);
    if (sine && this.isAfterHang(band, sine, to)) return this.record(band);
    if (sine) this.keepUp(band, sine, to);
    // A tone that came back at the end of the hang time needs a window more to show.
    return to - this.seenUntil > HANG_SECONDS + SHORT_SECONDS ? this.record(band) : undefined;
  }

  /** The tone in the windows that reach from `edge` forwards (1) or backwards (-1). */
  private sineIn(band: Narrowband, edge: number, direction: number, expected: Phasor): Phasor | undefined {
    const window = (seconds: number): [number, number] =>
      direction > 0 ? [edge, edge + seconds] : [edge - seconds, edge];
    const amplitude = magnitude(this.sine);
    const short = band.mean(...window(SHORT_SECONDS));
    const gain = magnitude(short) / amplitude;
    const allowedScatter = Math.max(2 * this.scatter, 0.1 * amplitude ** 2);
    if (gain > 0.6 && gain < 2 && band.scatter(short, ...window(SHORT_SECONDS)) < allowedScatter) return short;
    const long = band.mean(...window(LONG_SECONDS));
    return distance(long, expected) < 0.3 * amplitude && distance(short, expected) < 0.5 * amplitude ? long : undefined;
  }

  private isAfterHang(band: Narrowband, sine: Phasor, to: number): boolean {
    if (to - this.seenUntil < HANG_SECONDS) return false;
    return (
      band.edgeInBursts(sine, this.scatter, to - SHORT_SECONDS / 2, this.seenUntil) - this.ending(band).end >
      HANG_SECONDS
    );
  }

  private keepUp(band: Narrowband, sine: Phasor, to: number): void {
    const turn = turnBetween(this.sine, sine);
    const elapsed = to - this.seenUntil;
    if (Math.abs(turn) > 1 && elapsed < BURST_SECONDS.most + SHORT_SECONDS / 2) return; // It may be the reverse burst.
    const scatter = band.scatter(sine, to - SHORT_SECONDS, to);
    this.scatter += 0.1 * (Math.min(scatter, 2 * this.scatter) - this.scatter);
    this.seenUntil = to;
    // A tenth of the error in frequency is mended each time. Phases refer to time zero, so the phasor turns with it.
    const stepHz = Math.abs(turn) > 1 ? 0 : (0.1 * turn) / (2 * Math.PI * elapsed);
    this.frequencyHz += stepHz;
    const angle = Math.atan2(sine.im, sine.re) - 2 * Math.PI * stepHz * (to - SHORT_SECONDS / 2);
    const amplitude = 0.8 * magnitude(this.sine) + 0.2 * magnitude(sine);
    this.sine = { re: amplitude * Math.cos(angle), im: amplitude * Math.sin(angle) };
  }

  private traceBack(limit: number): number {
    const band = this.listening.lowBand(this.frequencyHz, limit);
    let [sine, seenFrom] = [this.sine, this.listening.now - WINDOW_SECONDS];
    for (let from = seenFrom; from > limit && seenFrom - from < HANG_SECONDS; from -= SHORT_SECONDS / 2) {
      const earlier = this.sineIn(band, from, 1, sine);
      if (earlier) [sine, seenFrom] = [earlier, from];
    }
    return band.edgeInBursts(
      sine,
      this.scatter,
      seenFrom + SHORT_SECONDS / 2,
      Math.max(limit, seenFrom - LONG_SECONDS),
    );
  }

  private ending(band: Narrowband): { end: number; hasBurst: boolean } {
    const end = band.edgeInBursts(
      this.sine,
      this.scatter,
      this.seenUntil - SHORT_SECONDS,
      this.seenUntil + LONG_SECONDS,
    );
    // The jump itself spoils the points on either side of it.
    const [from, to] = [end + 0.03, end + 0.03 + BURST_SECONDS.least];
    const burst = band.mean(from, to);
    const amplitude = magnitude(this.sine);
    const hasBurst =
      Math.abs(turnBetween(this.sine, burst)) > Math.PI / 2 &&
      Math.abs(magnitude(burst) / amplitude - 1) < 0.3 &&
      band.scatter(burst, from, to) < 0.1 * amplitude ** 2;
    return { end: hasBurst ? band.edgeInBursts(burst, this.scatter, from, end + BURST_SECONDS.most) : end, hasBurst };
  }

  private record(band: Narrowband): CtcssRecord {
    const { end, hasBurst } = this.ending(band);
    return {
      protocol: 'ctcss',
      start: this.start,
      end,
      snrDb: this.sighting.snrDb,
      damaged: false,
      frequency: nearestCtcssTone(this.sighting.measuredHz),
      measuredHz: roundTo(this.frequencyHz, 2),
      ...(hasBurst && { reverseBurst: true }),
    };
  }
}
