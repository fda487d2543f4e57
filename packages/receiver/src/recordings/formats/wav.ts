import type { RecordingInput } from '../input.ts';
import { type AudioStream, checkChannels, type Note, RecordingError } from '../recording.ts';
import { blockStream } from './block-stream.ts';
import { ByteReader, hasText, readBytes, textAt, viewOf } from './byte-reader.ts';
import { parseWavFormat, TAGS, wavCoding, type WavFormat } from './wav-coding.ts';
import { TAG_READERS, type WavTags } from './wav-tags.ts';

const MOST_CHUNKS = 1000;
/** Only this much of a chunk is looked at. */
const MOST_TAG_BYTES = 16_384;
/** A program that writes to a pipe cannot know the size, and states one near 2^31 or 2^32, or in RF64 far more. */
const PLACEHOLDER_SIZES = [
  [0x7fff_0000, 0x8000_0000],
  [0xffff_0000, 0xffff_ffff],
  [2 ** 62, Infinity],
];

interface Header {
  readonly littleEndian: boolean;
  format?: WavFormat;
  /** From RF64's `ds64` chunk. */
  longDataBytes?: number;
  tags: WavTags;
}

/** RIFF, its big-endian twin RIFX, and RF64. */
export async function openWav(reader: ByteReader, note: Note): Promise<AudioStream> {
  const header: Header = { littleEndian: !hasText(await reader.take(12), 0, 'RIFX'), tags: {} };
  const statedBytes = await readChunksUpToData(reader, header);
  const { format, littleEndian } = header;
  if (statedBytes === undefined)
    throw new RecordingError('This WAV file is cut short or damaged: it has no audio data.');
  if (!format) throw new RecordingError('The WAV header is damaged: it has no format chunk.');
  if (format.tag === TAGS.mp3) return (await import('./mp3.ts')).openMp3(reader, note);
  const { channels, rateHz } = format;
  checkChannels(channels);
  const coding = await wavCoding(format, littleEndian);
  const byteCount = await trueDataBytes(reader, header, statedBytes);
  if (byteCount !== undefined) await readTrailingChunks(reader.input, reader.position + padded(byteCount), header);

  const stream = blockStream(reader, { coding, channels, byteCount }, note);
  const { startedAtMs, endedAtMs, centreHz, fromSdr } = header.tags;
  const lengthMs = Math.round((1000 * (stream.frameCount ?? 0)) / rateHz);
  return {
    ...stream,
    format: `WAV, ${coding.name}`,
    rateHz,
    centreHz,
    iq: fromSdr ? 'likely' : undefined,
    startedAtMs: endedAtMs === undefined ? startedAtMs : endedAtMs - lengthMs,
  };
}

/** Stops where the samples begin, and gives the size that their chunk states. */
async function readChunksUpToData(reader: ByteReader, header: Header): Promise<number | undefined> {
  for (let count = 0; count < MOST_CHUNKS; count++) {
    const head = await reader.take(8);
    if (head.length < 8) break;
    const id = textAt(head, 0, 4);
    const size = viewOf(head).getUint32(4, header.littleEndian);
    if (id === 'data') return size;
    noteChunk(id, await reader.peek(Math.min(size, MOST_TAG_BYTES)), header);
    await reader.skip(size);
    // An odd size calls for a zero byte, which some writers leave out.
    if (size % 2 === 1 && !isChunkId(await reader.peek(4))) await reader.skip(1);
  }
  return undefined;
}

function noteChunk(id: string, chunk: Uint8Array, header: Header): void {
  if (id === 'fmt ') header.format ??= parseWavFormat(chunk, header.littleEndian);
  if (id === 'ds64' && chunk.length >= 16) header.longDataBytes = Number(viewOf(chunk).getBigUint64(8, true));
  const found = Object.entries(TAG_READERS.get(id)?.(chunk) ?? {}).filter(([, value]) => value !== undefined);
  header.tags = { ...Object.fromEntries(found), ...header.tags };
}

/** Undefined means that the samples run to the end of the input. */
async function trueDataBytes(
  { input, position }: ByteReader,
  header: Header,
  stated: number,
): Promise<number | undefined> {
  const claimed = stated === 0xffff_ffff ? (header.longDataBytes ?? 0) : stated;
  const isPlaceholder = PLACEHOLDER_SIZES.some(([least, most]) => claimed >= least && claimed <= most);
  if (input.size === undefined) return claimed === 0 || isPlaceholder ? undefined : claimed;
  const present = input.size - position;
  if (claimed > present) return isPlaceholder ? undefined : claimed;
  // The size field wraps round at 4 GB.
  const unwrapped = claimed + 2 ** 32 * Math.floor((present - claimed) / 2 ** 32);
  // A recorder that crashed leaves 0 or an old size, with more samples after it where a chunk should be.
  const after = await readBytes(input, position + padded(unwrapped), 8);
  if (after.length < 8 || hasText(after, 0, 'ID3') || hasText(after, 0, 'TAG')) return unwrapped;
  const fits = viewOf(after).getUint32(4, header.littleEndian) <= present - unwrapped;
  return isChunkId(after) && fits ? unwrapped : undefined;
}

async function readTrailingChunks(input: RecordingInput, offset: number, header: Header): Promise<void> {
  if (input.size === undefined || offset >= input.size) return;
  const reader = new ByteReader(input, offset);
  try {
    await readChunksUpToData(reader, header);
  } finally {
    await reader.close();
  }
}

function isChunkId(bytes: Uint8Array): boolean {
  return /^\w[\w ]{3}$/.test(textAt(bytes, 0, 4));
}

function padded(size: number): number {
  return size + (size % 2);
}
