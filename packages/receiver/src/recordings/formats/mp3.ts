import { type AudioStream, type Note, RecordingError } from '../recording.ts';
import { type ByteReader, textAt, viewOf } from './byte-reader.ts';
import {
  findMp3Run,
  isSameStream,
  MP3_SEARCH_BYTES,
  MP3_SYNC_BYTE,
  type Mp3Frame,
  mp3FrameAt,
  opensRun,
} from './mp3-frame.ts';
import { brokenOff, PacketStream, skipTo, type Splitter } from './packet-stream.ts';

/** LAME, which nearly everything uses, delays by 576 samples, and a layer III decoder by 529 more. */
const LAYER3_DELAY_FRAMES = 1105;
/** The delay of the filter banks, there and back. */
const LAYER2_DELAY_FRAMES = 481;
/** The tag follows the header and at most 34 bytes of side information. */
const XING_SEARCH_BYTES = 44;

export async function openMp3(reader: ByteReader, note: Note): Promise<AudioStream> {
  const run = findMp3Run(await reader.peek(MP3_SEARCH_BYTES));
  if (!run) throw new RecordingError('This MP3 file is cut short or damaged: it has no audio frames.');
  const { frame } = run;
  await reader.skip(run.offset);
  const xing = readXing(await reader.peek(frame.length));
  if (xing) await reader.skip(frame.length);
  const delay = frame.layer === 3 ? LAYER3_DELAY_FRAMES : LAYER2_DELAY_FRAMES;
  return new PacketStream(
    reader,
    {
      format: `MP${frame.layer}`,
      rateHz: frame.rateHz,
      channels: frame.channels,
      frameCount: xing?.count ? Math.max(1, xing.count * frame.frames - delay) : undefined,
      start: -delay,
      createSplitter: () => createSplitter(frame, note),
      async createDecoder() {
        const decoder = new (await import('mpg123-decoder')).MPEGDecoder({ enableGapless: false });
        await decoder.ready;
        return { decode: (frames) => decoder.decodeFrames(frames), free: () => decoder.free() };
      },
    },
    note,
  );
}

/** An encoder's first frame may hold, instead of audio, the count of those that follow. */
function readXing(bytes: Uint8Array): { count?: number } | undefined {
  const at = textAt(bytes, 0, XING_SEARCH_BYTES).search(/Xing|Info/);
  if (at < 0 || at + 12 > bytes.length) return undefined;
  return bytes[at + 7] & 1 ? { count: viewOf(bytes).getUint32(at + 8) } : {};
}

function createSplitter(first: Mp3Frame, note: Note): Splitter {
  let lostBytes = 0;
  let isTag = false;
  return (bytes, before, final) => {
    if (bytes.length < 4) return undefined;
    const frame = mp3FrameAt(bytes, 0);
    if (frame && isSameStream(frame, first)) {
      const { length, frames } = frame;
      if (bytes.length < length + (lostBytes === 0 ? 0 : 4) && !final) return undefined;
      if (bytes.length < length && lostBytes === 0) return { length: bytes.length, packet: brokenOff(before) };
      if (lostBytes === 0 || isSameStream(mp3FrameAt(bytes, length), first)) {
        // Frames carry no numbers, so the length of what was lost is judged from its size.
        const lostFrames = isTag ? 0 : frames * Math.round(lostBytes / length);
        lostBytes = 0;
        return { length, packet: { parts: [bytes.subarray(0, length)], end: before + lostFrames + frames } };
      }
    } else if (frame) {
      if (bytes.length < MP3_SEARCH_BYTES && !final) return undefined;
      if (opensRun(bytes, 0, frame))
        note(`Its format changes on the way. Only the MP${first.layer} audio at ${first.rateHz} Hz was decoded.`);
    }
    if (lostBytes === 0) isTag = /^(ID3|TAG|APE)/.test(textAt(bytes, 0, 3));
    const skipped = skipTo(MP3_SYNC_BYTE, bytes);
    lostBytes += skipped.length;
    return skipped;
  };
}
