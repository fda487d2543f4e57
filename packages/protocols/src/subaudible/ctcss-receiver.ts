import { isConcertNote, offConcertPitch } from '@earshot/dsp/concert-pitch.ts';
import { isMainsHarmonic } from '@earshot/dsp/mains.ts';
import { magnitude } from '@earshot/dsp/narrowband.ts';
import { variance } from '@earshot/dsp/variance.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import type { DecoderOutput } from '../protocol.ts';
import { LONGEST_NOTE_SECONDS } from './bass-line.ts';
import { CtcssFollower } from './ctcss-follower.ts';
import { CtcssSearch, isOnTable } from './ctcss-search.ts';
import type { Listening } from './listening.ts';
import type { CtcssRecord, SubaudibleRecord } from './record.ts';
import { nearestCtcssTone } from './tables.ts';

/** A transmission, and the hum of either mains that it may lie beside. */
const MOST_FOLLOWERS = 3;
/**
 * A tone has a tenth of the deviation or more, and squelch noise can be 10 dB above full deviation. A line on the mains
 * that is weaker than that is hum. Any other may have come through a voice filter, but far down it is a by-product.
 */
const LEAST_SHARE_OF_LOUDEST = { unfiltered: 1e-3, filtered: 5e-5 };
/** The loudest sound is forgotten at 1 dB a second. */
const LOUDNESS_MEMORY = 0.965;
/** Transmitters time out after about three minutes. */
const LONGEST_TRANSMISSION_SECONDS = 300;
const OPENING_SECONDS = 0.1;
/** What drowned a line is sought this long before it. */
const BEFORE_SECONDS = 0.4;
/** One cent. */
const EXACTLY_IN_TUNE = 0.0006;

interface Followed {
  readonly follower: CtcssFollower;
  /**
   * `maybe-hum` is on the mains and was there when the input began: it is a tone if it is heard to stop.
   * `maybe-note` is on a note, and off the table or in a bass line: it is a tone if it outlasts a note.
   * `maybe-whine` is fainter than a tone is sent, as hum in a pause of speech is: it is a tone if it is heard both to
   * start and to stop, or outlasts a note.
   */
  readonly nature: 'tone' | 'hum' | 'maybe-hum' | 'maybe-note' | 'maybe-whine';
}

/** Finds tones, follows each to its end, and tells them from hum, which may lie on 100.0, 179.9, 199.5 or 250.3 Hz. */
export class CtcssReceiver {
  private readonly search: CtcssSearch;
  private readonly recent = new Float32Array(0.04 * VOICE_RATE_HZ);
  private followed: Followed[] = [];
  /** By table tone: where it last ended, and how strong it is as hum. */
  private readonly lastEnds = new Map<number, number>();
  private readonly humAmplitudes = new Map<number, number>();
  /** A record that is believed once the input shows that it went on without the tone. */
  private awaitingSound: CtcssRecord | undefined = undefined;
  private loudest = 0;

  constructor(
    private readonly listening: Listening,
    private readonly output: DecoderOutput<SubaudibleRecord>,
  ) {
    this.search = new CtcssSearch(listening);
  }

  /** The table's value of the tone that is coming in. */
  get toneHz(): number | undefined {
    const tone = this.followed.find(({ nature }) => nature === 'tone');
    return tone && nearestCtcssTone(tone.follower.frequencyHz);
  }

  follow(): void {
    if (this.followed.length === 0) return;
    this.followed = this.followed.filter((followed) => {
      const record = followed.follower.update();
      if (record) this.conclude(record, followed);
      return !record;
    });
  }

  look(): void {
    const { listening } = this;
    const power = variance(listening.voice.read(listening.voice.end - this.recent.length, this.recent));
    this.loudest = Math.max(power, LOUDNESS_MEMORY * this.loudest);
    if (this.awaitingSound && power > 0) {
      this.output.emit(this.awaitingSound);
      this.awaitingSound = undefined;
    }
    if (this.followed.length >= MOST_FOLLOWERS) return;
    const sighting = this.search.search((hz) =>
      this.followed.some(({ follower }) => Math.abs(follower.frequencyHz - hz) < 1),
    );
    if (!sighting || magnitude(sighting.sine) ** 2 / 2 < LEAST_SHARE_OF_LOUDEST.filtered * this.loudest) return;
    const toneHz = nearestCtcssTone(sighting.measuredHz);
    const follower = new CtcssFollower(listening, sighting, this.lastEnds.get(toneHz) ?? 0);
    const nature = this.natureOf(follower, toneHz);
    this.followed.push({ follower, nature });
    if (nature !== 'tone') return;
    const identities = [{ kind: 'ctcss', id: String(toneHz) } as const];
    this.output.observe({
      kind: 'under-way',
      protocol: 'ctcss',
      start: follower.start,
      end: listening.now,
      identities,
    });
  }

  private natureOf({ frequencyHz, amplitude, start }: CtcssFollower, toneHz: number): Followed['nature'] {
    const offTable = Math.abs(frequencyHz / toneHz - 1);
    // 69.3 Hz lies nearer to its note than any measurement can tell.
    if (offTable > EXACTLY_IN_TUNE && offConcertPitch(frequencyHz) < Math.min(EXACTLY_IN_TUNE, offTable / 2))
      return 'maybe-note';
    if (isConcertNote(frequencyHz) && this.search.bass.isPlayingAt(start)) return 'maybe-note';
    const isFaint = amplitude ** 2 / 2 < LEAST_SHARE_OF_LOUDEST.unfiltered * this.loudest;
    if (!isMainsHarmonic(frequencyHz)) return isFaint ? 'maybe-whine' : 'tone';
    if (isFaint || amplitude < 2 * (this.humAmplitudes.get(toneHz) ?? 0)) return 'hum';
    return start < OPENING_SECONDS ? 'maybe-hum' : 'tone';
  }

  private conclude(record: CtcssRecord, { follower, nature }: Followed): void {
    this.lastEnds.set(record.frequency, record.end);
    if (!isOnTable(follower.frequencyHz)) return; // It only passed through the tone.
    const { start, end } = record;
    const isEndless = isMainsHarmonic(follower.frequencyHz) && end - start > LONGEST_TRANSMISSION_SECONDS;
    const stops = (): boolean => !this.isDrowned(follower, end, this.listening.now);
    const starts = (): boolean => !this.isDrowned(follower, start - BEFORE_SECONDS, start);
    if (record.reverseBurst) {
      // Only a transmitter makes one.
      if (nature === 'hum') this.forgetLevels();
      this.output.emit(record);
    } else if (nature === 'hum' || isEndless || (nature === 'maybe-hum' && !stops())) {
      this.humAmplitudes.set(record.frequency, follower.amplitude);
    } else if (nature === 'tone') this.output.emit(record);
    else if (nature === 'maybe-hum') this.awaitingSound = record;
    else if (end - start > LONGEST_NOTE_SECONDS || (nature === 'maybe-whine' && starts() && stops()))
      this.output.emit(record);
  }

  /** A tone was taken for hum, so the volume has been turned down, and what was learned of levels no longer holds. */
  private forgetLevels(): void {
    this.humAmplitudes.clear();
    this.loudest = 0;
  }

  /** Whether a stretch is too loud, at a line's frequency, to tell if the line is there. */
  private isDrowned({ frequencyHz, amplitude }: CtcssFollower, from: number, to: number): boolean {
    return this.listening.lowBand(frequencyHz, from, to).scatter({ re: 0, im: 0 }, from, to) > 10 * amplitude ** 2;
  }
}
