import { interleave } from '../channels.ts';
import { cutShortNote, DAMAGE_NOTE, silenceNonsense } from '../flaws.ts';
import { type AudioStream, type Frames, type Note, RecordingError } from '../recording.ts';
import { type ByteReader, joinBytes } from './byte-reader.ts';

/** A decoder that starts in mid-stream needs this long to settle: MP3 borrows up to 511 bytes from earlier frames. */
const PREROLL_SECONDS = 1;
const SEEK_POINT_SECONDS = 10;
/** A hole up to this long is filled with silence, so that later times stay true. A longer one is closed. */
const MOST_HOLE_SECONDS = 60;
const SILENCE_FRAMES = 16_384;

export interface Packet {
  /** What the decoder takes, one after another. */
  readonly parts: Uint8Array[];
  /** The frame at which its audio ends, as the file counts. */
  readonly end: number;
  /** It is the last of the stream. Its audio follows on from the packet before, and is cut off at `end`. */
  readonly last?: boolean;
  /** A file that ends here is cut short. */
  readonly promisesMore?: boolean;
}

/** How many bytes were used, and what they held, if anything. Undefined asks for more bytes. */
export type Split = { readonly length: number; readonly packet?: Packet } | undefined;

/** `before` is the `end` of the packet before; `final` says that no more bytes will come. */
export type Splitter = (bytes: Uint8Array, before: number, final: boolean) => Split;

export interface PacketDecoder {
  decode(parts: Uint8Array[]): Promise<{ channelData: Float32Array[] }> | { channelData: Float32Array[] };
  free(): void;
}

/** A compressed format. Earshot finds the packets, so that damage, pipes and seeking work alike in all; a library decodes them. */
export interface Codec {
  readonly format: string;
  readonly rateHz: number;
  readonly channels: number;
  readonly frameCount?: number;
  /** Where the first packet starts: below 0 by the encoder's delay. */
  readonly start: number;
  createSplitter(): Splitter;
  createDecoder(): Promise<PacketDecoder>;
}

interface SeekPoint {
  readonly offset: number;
  readonly before: number;
}

/** Packets that start where `reader` stands. Seeking skips them undecoded, from the nearest place seen so far. */
export class PacketStream implements AudioStream {
  readonly format: string;
  readonly rateHz: number;
  readonly channels: number;
  readonly frameCount?: number;
  private readonly seekPoints: SeekPoint[];
  /** The file's count at the first audio: not 0 in a piece saved from a longer stream. */
  private origin: number | undefined;

  constructor(
    private readonly reader: ByteReader,
    private readonly codec: Codec,
    private readonly note: Note,
  ) {
    ({ format: this.format, rateHz: this.rateHz, channels: this.channels, frameCount: this.frameCount } = codec);
    this.seekPoints = [{ offset: reader.position, before: codec.start }];
  }

  async *read(frame: number): AsyncGenerator<Frames> {
    const { codec, channels, rateHz } = this;
    const from = frame - PREROLL_SECONDS * rateHz;
    if (from > 0 && this.origin === undefined) for await (const _ of this.read(0)) break;
    const decoder = await codec.createDecoder();
    let next = from > 0 ? undefined : 0;
    let shift: number | undefined;
    let isUnfinished = false;
    try {
      const packets = this.packets(from > 0 ? from + (this.origin ?? 0) : -Infinity);
      for await (const { parts, end, last, promisesMore = false, share } of packets) {
        isUnfinished = promisesMore;
        const samples = await this.decode(decoder, parts);
        const count = samples.length / channels;
        if (count === 0) continue;
        this.origin ??= last ? 0 : Math.max(0, end - count);
        shift ??= this.origin;
        let first = last ? next || codec.start : end - count - shift;
        next ??= first;
        const countsAnew = next > 0 && first + count <= next;
        if (countsAnew || first - next > MOST_HOLE_SECONDS * rateHz) {
          this.note(DAMAGE_NOTE);
          [shift, first] = [shift + first - next, next];
        }
        if (first > next) yield* this.hole(next, first);
        const stop = Math.min(first + count, end - shift);
        const start = Math.max(first, next);
        if (stop <= start) continue;
        yield { first: start, samples: samples.subarray((start - first) * channels, (stop - first) * channels), share };
        next = stop;
      }
    } finally {
      decoder.free();
    }
    const share = codec.frameCount ? (next ?? 0) / codec.frameCount : 1;
    if (share < 1) this.note(cutShortNote(share));
    else if (isUnfinished) this.note(cutShortNote());
  }

  private async decode(decoder: PacketDecoder, parts: Uint8Array[]): Promise<Float32Array> {
    if (parts.length === 0) return new Float32Array(0);
    let planes: Float32Array[];
    try {
      planes = (await decoder.decode(parts)).channelData;
    } catch {
      throw new RecordingError(`The ${this.format} data is too damaged to be read any further.`);
    }
    if (planes.length < this.channels) return new Float32Array(0);
    const samples = interleave(planes.slice(0, this.channels));
    if (silenceNonsense(samples)) this.note(DAMAGE_NOTE);
    return samples;
  }

  private *hole(from: number, to: number): Generator<Frames> {
    this.note(DAMAGE_NOTE);
    for (let first = from; first < to; first += SILENCE_FRAMES) {
      yield { first, samples: new Float32Array(Math.min(SILENCE_FRAMES, to - first) * this.channels) };
    }
  }

  /** The packets that end after `from`, and the one before them. */
  private async *packets(from: number): AsyncGenerator<Packet & { share?: number }> {
    const { seekPoints, reader } = this;
    const split = this.codec.createSplitter();
    let { offset, before } = seekPoints[Math.max(0, seekPoints.findLastIndex((point) => point.before < from) - 1)];
    let bytes = new Uint8Array(0);
    let skipped: Packet | undefined;
    for await (const chunk of followedByNothing(reader.from(offset))) {
      if (chunk) bytes = joinBytes(bytes, chunk);
      for (let found; bytes.length > 0 && (found = split(bytes, before, !chunk));) {
        const { length, packet } = found;
        bytes = bytes.subarray(length);
        offset += length;
        if (!packet) continue;
        before = packet.end;
        if (before > seekPoints[seekPoints.length - 1].before + SEEK_POINT_SECONDS * this.rateHz) {
          seekPoints.push({ offset, before });
        }
        if (packet.end <= from) {
          skipped = packet;
          continue;
        }
        if (skipped) yield skipped;
        skipped = undefined;
        yield { ...packet, share: reader.input.size && offset / reader.input.size };
      }
    }
  }
}

async function* followedByNothing<T>(items: AsyncIterable<T>): AsyncGenerator<T | undefined> {
  yield* items;
  yield undefined;
}

/** Stands for a frame in the middle of which the input ends. */
export function brokenOff(before: number): Packet {
  return { parts: [], end: before, promisesMore: true };
}

/** Drops bytes up to the next that could open a packet. */
export function skipTo(firstByte: number, bytes: Uint8Array): { length: number } {
  const at = bytes.indexOf(firstByte, 1);
  return { length: at < 0 ? bytes.length : at };
}
