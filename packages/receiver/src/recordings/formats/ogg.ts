import type { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis';
import { type AudioStream, checkChannels, type Note, RecordingError } from '../recording.ts';
import { type ByteReader, hasText, viewOf } from './byte-reader.ts';
import { type OggPage, oggPageAt, oggPageRemnant, PacketAssembler } from './ogg-pages.ts';
import { type Codec, PacketStream, skipTo, type Splitter } from './packet-stream.ts';

const OPUS_RATE_HZ = 48_000;
const SYNC_BYTE = 'O'.charCodeAt(0);
const CHAIN_NOTE = 'This Ogg file holds several recordings, one after another. Only the first was decoded.';

type OggCodec = Omit<Codec, 'createSplitter'>;
type VorbisPage = Parameters<OggVorbisDecoder['decodeOggPages']>[0][number];

const MAPPINGS = [
  { magic: '\x01vorbis', leastBytes: 30, headerCount: 3, codec: vorbisCodec },
  { magic: 'OpusHead', leastBytes: 19, headerCount: 2, codec: opusCodec },
];

export async function openOgg(reader: ByteReader, note: Note): Promise<AudioStream> {
  const { serial, codec } = await readHeaders(reader);
  checkChannels(codec.channels);
  return new PacketStream(reader, { ...codec, createSplitter: () => createSplitter(serial, codec.start, note) }, note);
}

function createSplitter(serial: number, start: number, note: Note): Splitter {
  const assembler = new PacketAssembler();
  let chained = false;
  return (bytes, _, final) => {
    const found = oggPageAt(bytes);
    const isPartial = typeof found === 'number';
    if (isPartial && !final) return undefined;
    const page = isPartial ? oggPageRemnant(bytes) : found;
    if (!page) return skipTo(SYNC_BYTE, bytes);
    const { length, granule, closes } = page;
    chained ||= page.opens;
    if (chained) note(CHAIN_NOTE);
    if (chained || page.serial !== serial) return { length };
    const parts = assembler.packetsOf(page);
    if (parts.length === 0 && !closes) return { length };
    return { length, packet: { parts, end: granule + start, last: closes || isPartial, promisesMore: !closes } };
  };
}

async function readHeaders(reader: ByteReader): Promise<{ serial: number; codec: OggCodec }> {
  for (let page = await takePage(reader); page.opens; page = await takePage(reader)) {
    const { body, serial } = page;
    const mapping = MAPPINGS.find(({ magic, leastBytes }) => body.length >= leastBytes && hasText(body, 0, magic));
    if (!mapping) continue;
    const assembler = new PacketAssembler();
    const headers = assembler.packetsOf(page);
    while (headers.length < mapping.headerCount) {
      const next = await takePage(reader);
      if (next.serial === serial) headers.push(...assembler.packetsOf(next));
    }
    return { serial, codec: mapping.codec(headers) };
  }
  throw new RecordingError('This Ogg file holds neither Vorbis nor Opus audio. Save it as WAV or FLAC.');
}

async function takePage(reader: ByteReader): Promise<OggPage> {
  for (let page = oggPageAt(new Uint8Array(0)); page !== undefined;) {
    if (typeof page === 'object') {
      await reader.skip(page.length);
      return page;
    }
    const bytes = await reader.peek(page);
    page = bytes.length < page ? undefined : oggPageAt(bytes);
  }
  throw new RecordingError('The Ogg header is cut short or damaged.');
}

function vorbisCodec([identity, , vorbisSetup]: Uint8Array[]): OggCodec {
  return {
    format: 'Ogg Vorbis',
    rateHz: viewOf(identity).getUint32(12, true),
    channels: identity[11],
    start: 0,
    async createDecoder() {
      const decoder = new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder();
      await decoder.ready;
      return {
        decode(packets) {
          // The library takes pages as its own parser makes them. It reads only these members, the headers just once.
          const page = { data: identity, codecFrames: packets.map((data) => ({ data, header: { vorbisSetup } })) };
          return decoder.decodeOggPages([page as unknown as VorbisPage]);
        },
        free: () => decoder.free(),
      };
    },
  };
}

/** RFC 7845, section 5.1. */
function opusCodec([identity]: Uint8Array[]): OggCodec {
  const channels = identity[9];
  const mapping =
    identity[18] === 0
      ? {}
      : {
          streamCount: identity[19],
          coupledStreamCount: identity[20],
          channelMappingTable: [...identity.subarray(21, 21 + channels)],
        };
  return {
    format: 'Ogg Opus',
    rateHz: OPUS_RATE_HZ,
    channels,
    start: -viewOf(identity).getUint16(10, true),
    async createDecoder() {
      const decoder = new (await import('opus-decoder')).OpusDecoder({ channels, preSkip: 0, ...mapping });
      await decoder.ready;
      return { decode: (packets) => decoder.decodeFrames(packets), free: () => decoder.free() };
    },
  };
}
