// RFC 9639. A frame does not state its length: it ends where the next begins, and its CRC confirms that.
import { type AudioStream, type Note, RecordingError } from '../recording.ts';
import { type ByteReader, viewOf } from './byte-reader.ts';
import { crcFunction } from './crc.ts';
import { brokenOff, type PacketDecoder, PacketStream, skipTo, type Split } from './packet-stream.ts';

const STREAM_INFO_BYTES = 34;
const MOST_METADATA_BLOCKS = 1000;
const MOST_HEADER_BYTES = 16;
/** The most that the decoder takes at once; encoders stay far below it. */
const MOST_FRAME_BYTES = 500_000;
/** About one frame in a thousand holds bytes that look like a header. After this many, the frame is damaged. */
const MOST_FALSE_HEADERS = 3;
const SYNC_BYTE = 0xff;

const crc8 = crcFunction(8, 0x07);
const crc16 = crcFunction(16, 0x8005);

interface StreamInfo {
  readonly blockFrames: number;
  readonly channels: number;
}

export async function openFlac(reader: ByteReader, note: Note): Promise<AudioStream> {
  await reader.skip(4);
  const first = await reader.peek(4 + STREAM_INFO_BYTES);
  if (first.length < 4 + STREAM_INFO_BYTES || (first[0] & 0x7f) !== 0) {
    throw new RecordingError('The FLAC header is cut short or damaged.');
  }
  const view = viewOf(first.subarray(4));
  const info = { blockFrames: view.getUint16(2), channels: ((view.getUint8(12) >> 1) & 7) + 1 };
  await skipMetadata(reader);
  // Every time rests on the block size, and a frame's own word on it has a CRC.
  const opening = frameSpan(await reader.peek(MOST_HEADER_BYTES), info);
  if (opening) info.blockFrames = opening.end - opening.start;
  return new PacketStream(
    reader,
    {
      format: 'FLAC',
      rateHz: view.getUint32(10) >>> 12,
      channels: info.channels,
      frameCount: (view.getUint8(13) & 15) * 2 ** 32 + view.getUint32(14) || undefined,
      start: 0,
      createSplitter: () => (bytes, before, final) => splitFrame(bytes, info, before, final),
      createDecoder: () => createDecoder(info),
    },
    note,
  );
}

async function createDecoder(info: StreamInfo): Promise<PacketDecoder> {
  const decoder = new (await import('@wasm-audio-decoders/flac')).FLACDecoder();
  await decoder.ready;
  let expected: number | undefined;
  return {
    async decode(frames) {
      const span = frameSpan(frames[0], info);
      // The library complains on the console of any frame that does not follow the last.
      if (expected !== undefined && span?.start !== expected) await decoder.reset();
      expected = span?.end;
      return decoder.decodeFrames(frames);
    },
    free: () => decoder.free(),
  };
}

async function skipMetadata(reader: ByteReader): Promise<void> {
  for (let count = 0; count < MOST_METADATA_BLOCKS; count++) {
    const head = await reader.take(4);
    if (head.length < 4) break;
    await reader.skip(viewOf(head).getUint32(0) & 0xff_ffff);
    if (head[0] & 0x80) return;
  }
  throw new RecordingError('This FLAC file is cut short or damaged: it has no audio data.');
}

function splitFrame(bytes: Uint8Array, info: StreamInfo, before: number, final: boolean): Split {
  if (bytes.length < MOST_HEADER_BYTES && !final) return undefined;
  const end = frameSpan(bytes, info)?.end;
  if (end === undefined) return skipTo(SYNC_BYTE, bytes);
  const frame = (length: number): Split => ({ length, packet: { parts: [bytes.subarray(0, length)], end } });
  let falseHeaders = 0;
  for (let at = bytes.indexOf(SYNC_BYTE, 1); at > 0 && at < MOST_FRAME_BYTES; at = bytes.indexOf(SYNC_BYTE, at + 1)) {
    if (bytes[at + 1] !== bytes[1] || !frameSpan(bytes.subarray(at), info)) continue;
    if (crc16(bytes.subarray(0, at)) === 0) return frame(at);
    if (++falseHeaders === MOST_FALSE_HEADERS) return skipTo(SYNC_BYTE, bytes);
  }
  if (bytes.length >= MOST_FRAME_BYTES) return skipTo(SYNC_BYTE, bytes);
  if (!final) return undefined;
  // An ID3v1 tag of 128 bytes may follow the last frame.
  const length = [bytes.length, bytes.length - 128].find((size) => size > 0 && crc16(bytes.subarray(0, size)) === 0);
  return length === undefined ? { ...skipTo(SYNC_BYTE, bytes), packet: brokenOff(before) } : frame(length);
}

/** Where in the stream the audio lies of the frame whose header opens `bytes`, if one does. */
function frameSpan(
  bytes: Uint8Array,
  { blockFrames, channels }: StreamInfo,
): { start: number; end: number } | undefined {
  if (bytes[0] !== SYNC_BYTE || (bytes[1] & 0xfe) !== 0xf8) return undefined;
  const [sizeCode, rateCode, layout] = [bytes[2] >> 4, bytes[2] & 15, bytes[3] >> 4];
  if (sizeCode === 0 || rateCode === 15 || layout > 10 || (layout < 8 ? layout + 1 : 2) !== channels) return undefined;

  // The number is coded as UTF-8 codes a character.
  const leadingOnes = Math.clz32(~bytes[4] << 24);
  if (leadingOnes === 1 || leadingOnes > 7) return undefined;
  let number = bytes[4] & (0x7f >> leadingOnes);
  let at = 5;
  while (at < 4 + leadingOnes) number = 64 * number + (bytes[at++] & 63);

  let frames = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6) frames = bytes[at++] + 1;
  if (sizeCode === 7) frames = 256 * bytes[at++] + bytes[at++] + 1;
  if (rateCode >= 12) at += rateCode === 12 ? 1 : 2;
  if (crc8(bytes.subarray(0, at)) !== bytes[at]) return undefined;
  const countsSamples = (bytes[1] & 1) === 1;
  const start = countsSamples ? number : number * blockFrames;
  return { start, end: start + frames };
}
