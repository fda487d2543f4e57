import { History } from '@earshot/dsp/history.ts';
import { type AudioBlock, VOICE_RATE_HZ } from '../audio.ts';
import type { Decoder, DecoderOutput } from '../protocol.ts';
import { Inspector, type Key } from './inspection.ts';
import { HOP_SECONDS, HOPS_PER_BLOCK, READING_SIZE, WINDOW_SECONDS } from './meter.ts';
import { LONGEST_PRESS_SECONDS, type Press, PressFinder } from './press-finder.ts';
import type { DtmfRecord } from './record.ts';
import { isConvincing, recordOf } from './sequence.ts';

const CLOSING_PAUSE_SECONDS = 1;
/** Keys that never pause are reported in pieces of this many. */
const MOST_KEYS = 500;

/** A cheap finder picks out presses, a strict inspection grades them, and a second's pause closes the record. */
export class DtmfDecoder implements Decoder {
  private readonly audio = new History((LONGEST_PRESS_SECONDS + 1) * VOICE_RATE_HZ);
  private readonly inspector = new Inspector(this.audio);
  private readonly finder = new PressFinder((press) => this.takePress(press));
  private keys: Key[] = [];
  /** The end of the last key that was better than poor. */
  private lastEnd = -Infinity;
  private now = -WINDOW_SECONDS / 2;

  constructor(private readonly output: DecoderOutput<DtmfRecord>) {}

  get undecidedSince(): number {
    const first = this.keys.find(({ grade }) => grade !== 'poor');
    return Math.min(first?.start ?? this.now, this.finder.since);
  }

  get hearing(): string | undefined {
    return isConvincing(this.keys) ? 'DTMF keys' : undefined;
  }

  push({ index, voice }: AudioBlock, readings: Float32Array): void {
    this.audio.append(voice);
    for (let hop = 0; hop < HOPS_PER_BLOCK; hop++) {
      this.now = (index * HOPS_PER_BLOCK + hop + 1) * HOP_SECONDS - WINDOW_SECONDS / 2;
      this.finder.push(readings, hop * READING_SIZE, this.now);
    }
    if (this.keys.length > 0) this.closeIfOver();
  }

  private closeIfOver(): void {
    const { keys } = this;
    const pauseSeconds = Math.min(this.now, this.finder.since) - Math.max(this.lastEnd, keys[0].end);
    if (pauseSeconds >= CLOSING_PAUSE_SECONDS || keys.length >= MOST_KEYS) this.close();
  }

  private takePress(press: Press): void {
    const key = this.inspector.inspect(press);
    if (!key) return;
    if (key.start - Math.max(this.lastEnd, this.keys[0]?.end ?? Infinity) >= CLOSING_PAUSE_SECONDS) this.close();
    this.keys.push(key);
    if (key.grade !== 'poor') this.lastEnd = key.end;
  }

  private close(): void {
    const record = recordOf(this.keys, (span) => this.inspector.powerIn(span));
    if (record) this.output.emit(record);
    this.keys = [];
  }
}
