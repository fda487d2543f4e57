import { History } from '@earshot/dsp/history.ts';
import { type AudioBlock, BLOCK_SECONDS, VOICE_RATE_HZ } from '../audio.ts';
import { type DecodeOptions, OptionError } from '../options.ts';
import type { Decoder, DecoderOutput } from '../protocol.ts';
import { isHum } from './hum.ts';
import { measureTones } from './measure-tones.ts';
import { WINDOW_SECONDS } from './meter.ts';
import { recordOf } from './pattern-records.ts';
import { nextPattern } from './patterns.ts';
import type { LongToneRecord } from './record.ts';
import { findSiren, isHalfOfSiren } from './sirens.ts';
import { lengthOf } from './tone.ts';
import { NOT_YET, ToneQueue } from './tone-queue.ts';
import { LONGEST_TONE_SECONDS, type Track } from './track.ts';
import { Tracker } from './tracker.ts';

/** The range is the CMX813's. Motorola's tones are 2.75 % apart, so the default never matches two of them. */
export const TOLERANCE_PERCENT = { least: 0.1, usual: 1, most: 3.1 } as const;

/** A track is measured only if it has this share of the sound, and more energy than noise gives. */
const LEAST_SOLO = 0.65;
const LEAST_BLOCKS = 3;
const LEAST_SUMMED_SNR = 28;
/** Speech seldom holds a harmonic for this long, and music often does. */
const SHORTEST_NOTE_SECONDS = 0.25;
/** With a margin; it is the first tone of an address. */
const LONGEST_SELCALL_TONE_SECONDS = 0.8;
/** A track takes this long to be noticed, and this long to get clear of the echo of the tone before it. */
const NOTICE_SECONDS = 0.15;
const SETTLING_SECONDS = 0.5;

/** Peaks are joined into tracks, finished tracks are measured as tones, and tones are read as patterns. */
export class LongToneDecoder implements Decoder {
  private readonly audio = new History((LONGEST_TONE_SECONDS + 1) * VOICE_RATE_HZ);
  private readonly tracker = new Tracker((track) => this.takeTrack(track));
  private readonly queue = new ToneQueue();
  private readonly tolerancePercent: number;
  private sirenEnd = -Infinity;

  constructor(
    { tolerancePercent = TOLERANCE_PERCENT.usual }: DecodeOptions,
    private readonly output: DecoderOutput<LongToneRecord>,
  ) {
    const { least, most } = TOLERANCE_PERCENT;
    if (!(tolerancePercent >= least && tolerancePercent <= most)) {
      throw new OptionError(`The tolerance must be from ${least} to ${most} %, not ${tolerancePercent}.`);
    }
    this.tolerancePercent = tolerancePercent;
  }

  get undecidedSince(): number {
    return Math.min(this.queue.horizon, this.queue.first?.start ?? Infinity);
  }

  get hearing(): string | undefined {
    const held = this.tracker.live.filter((track) => lengthOf(track) > LONGEST_SELCALL_TONE_SECONDS);
    if (held.some((track) => isHalfOfSiren(track, held))) return 'a siren tone';
    const track = held.find(isClear);
    return track && `a tone of ${Math.round(track.frequencyHz)} Hz`;
  }

  push({ index, voice }: AudioBlock, readings: Float32Array): void {
    const now = (index + 1) * BLOCK_SECONDS;
    this.audio.append(voice);
    this.tracker.push(readings, now - WINDOW_SECONDS / 2);
    const oldest = this.tracker.live.find(
      (track) => track.blocks >= LEAST_BLOCKS && (lengthOf(track) < SETTLING_SECONDS || isClear(track)),
    );
    this.queue.horizon = Math.min(now - NOTICE_SECONDS, oldest?.start ?? Infinity) - BLOCK_SECONDS;
    this.readPatterns();
  }

  private takeTrack(track: Track): void {
    if (track.blocks < LEAST_BLOCKS || track.blocks * track.snr < LEAST_SUMMED_SNR) return;
    if ((track.start + track.end) / 2 < this.sirenEnd) return;
    const siren = findSiren(track, this.tracker.live, this.audio);
    if (siren) {
      this.sirenEnd = siren.end;
      this.output.emit(siren);
      return;
    }
    const tones = isClear(track) ? measureTones(track, this.audio) : [];
    for (const tone of tones) if (!isHum(tone, this.audio)) this.queue.add(tone);
    if (tones.length === 0 && isNote(track)) this.queue.addNote(track);
  }

  private readPatterns(): void {
    const { queue } = this;
    for (let first = queue.first; first; first = queue.first) {
      const pattern = nextPattern(queue, first);
      if (pattern === NOT_YET) return;
      if (pattern) this.output.emit(recordOf(pattern, this.tolerancePercent));
      else queue.addNote(first);
      queue.remove(pattern?.tones.length ?? 1);
    }
  }
}

/** A held sound, well above the noise, that is at least one note of a chord of five. */
function isNote(track: Track): boolean {
  return (
    track.blocks * BLOCK_SECONDS >= SHORTEST_NOTE_SECONDS && track.snr > 15 && track.solo > 0.2 && !track.isBackground
  );
}

function isClear(track: Track): boolean {
  return track.solo >= LEAST_SOLO && !track.isBackground;
}
