import { powerToDb } from '@earshot/dsp/levels.ts';
import { type AudioBlock, BLOCK_SECONDS, WIDE_RATE_HZ } from '../audio.ts';
import type { Decoder, DecoderOutput } from '../protocol.ts';
import type { Span } from '../record.ts';
import { airPosition } from './coding/frame.ts';
import { CORRECTABLE_BITS } from './coding/nid.ts';
import { BLOCK_OCTETS } from './coding/trellis.ts';
import type { FramedMessage } from './frame-body.ts';
import { COAST_SECONDS, FrameFinder } from './frame-finder.ts';
import { type Frame, SURE_WRONG_BITS } from './frame-reader.ts';
import { HealthWatcher } from './health-watcher.ts';
import { readMessage } from './messages/read.ts';
import { firstPlaceOf } from './radio/block-reader.ts';
import type { P25Record, P25VoiceRecord } from './record.ts';
import { withFrequencies } from './site/frequencies.ts';
import { SiteBands } from './site/site-bands.ts';
import { VoiceWatcher } from './voice-watcher.ts';

/** Turns frames into records, claims and observations. */
export class P25Decoder implements Decoder {
  private readonly finder = new FrameFinder((frame, readLevels) => this.take(frame, readLevels));
  private readonly bands = new SiteBands();
  private readonly voice: VoiceWatcher;
  private readonly health: HealthWatcher;
  private previous: (Span & { readonly nac: number }) | undefined = undefined;
  private signal: string | undefined = undefined;

  constructor(
    private readonly inbound: boolean,
    private readonly output: DecoderOutput<P25Record | P25VoiceRecord>,
  ) {
    this.voice = new VoiceWatcher((record) => output.emit(record));
    this.health = new HealthWatcher((observation) => output.observe(observation));
  }

  get undecidedSince(): number {
    return this.finder.undecidedSince / WIDE_RATE_HZ;
  }

  get hearing(): string | undefined {
    return this.signal;
  }

  push(audio: AudioBlock, readings: Float32Array): void {
    this.finder.push(audio, readings);
    if (!this.finder.isLocked) this.signal = undefined;
    this.voice.advanceTo(audio.index * BLOCK_SECONDS);
    this.health.advanceTo(audio.index * BLOCK_SECONDS);
  }

  private take(frame: Frame, readLevels: () => number[]): void {
    const { nac, unit, wrongBits } = frame.nid;
    const span = { start: secondsAt(frame, 0), end: secondsAt(frame, frame.symbols) };
    const { previous } = this;
    const joined = previous?.nac === nac && span.start - previous.end <= COAST_SECONDS ? previous : undefined;
    this.previous = { ...span, nac };
    const isNacSure = joined !== undefined || wrongBits <= SURE_WRONG_BITS;
    for (const message of frame.messages) this.report(frame, message, isNacSure);
    this.voice.take(frame, span);
    // One frame with nothing good in it may be noise.
    if (!joined && frame.goodBlocks === 0) return;
    this.health.take(frame, readLevels, span);
    if (frame.goodBlocks === 0 && wrongBits > CORRECTABLE_BITS) return;
    this.output.claim({ start: joined?.start ?? span.start, end: span.end });
    if (unit !== 'packet') this.signal = unit === 'trunking' ? 'a P25 control channel' : 'a P25 voice channel';
    this.signal ??= 'P25 data';
  }

  private report(frame: Frame, { octets, firstBlock, doubtful }: FramedMessage, isNacSure: boolean): void {
    const record: P25Record = {
      protocol: 'p25',
      start: secondsAt(frame, firstBlock === 0 ? 0 : airPosition(firstPlaceOf(firstBlock))),
      end: secondsAt(frame, airPosition(firstPlaceOf(firstBlock + octets.length / BLOCK_OCTETS))),
      snrDb: powerToDb(frame.snr),
      damaged: doubtful || !isNacSure,
      nac: frame.nid.nac,
      ...readMessage(octets, this.inbound),
    };
    this.bands.learn(record);
    this.output.emit(withFrequencies(record, this.bands.planOf(record.nac)));
  }
}

function secondsAt({ start, spacing }: Frame, symbol: number): number {
  return (start + symbol * spacing) / WIDE_RATE_HZ;
}
