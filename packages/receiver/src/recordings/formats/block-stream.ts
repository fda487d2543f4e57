import { cutShortNote, NONSENSE_NOTE, silenceNonsense } from '../flaws.ts';
import type { AudioStream, Frames, Note } from '../recording.ts';
import { type ByteReader, joinBytes } from './byte-reader.ts';
import type { SampleCoding } from './sample-codings.ts';

/** Few enough to stay in the processor's cache on their way to the receiver. */
const PIECE_SAMPLES = 32_768;

export interface BlockLayout {
  readonly coding: SampleCoding;
  readonly channels: number;
  /** How many bytes of samples to expect. Without it, they run to the end of the input. */
  readonly byteCount?: number;
}

/** Uncompressed samples that start where `reader` stands. Any frame can be reached at once. */
export function blockStream(
  reader: ByteReader,
  { coding, channels, byteCount }: BlockLayout,
  note: Note,
): Pick<AudioStream, 'channels' | 'frameCount' | 'read'> {
  const origin = reader.position;
  const unitFrames = Math.ceil(coding.blockSamples / channels);
  const unitSamples = unitFrames * channels;
  const unitBytes = (coding.blockBytes * unitSamples) / coding.blockSamples;
  const pieceUnits = Math.ceil(PIECE_SAMPLES / unitSamples);
  const presentBytes = Math.min(byteCount ?? Infinity, (reader.input.size ?? Infinity) - origin);

  async function* read(frame: number): AsyncGenerator<Frames> {
    const buffer = new Float32Array(pieceUnits * unitSamples);
    let unit = Math.floor(frame / unitFrames);
    let bytesLeft = (byteCount ?? Infinity) - unit * unitBytes;
    let partial = new Uint8Array(0);
    if (bytesLeft <= 0) return;
    for await (const chunk of reader.from(origin + unit * unitBytes)) {
      const fresh = chunk.subarray(0, bytesLeft);
      bytesLeft -= fresh.length;
      let bytes = partial.length > 0 ? joinBytes(partial, fresh) : fresh;
      while (bytes.length >= unitBytes) {
        const units = Math.min(pieceUnits, Math.floor(bytes.length / unitBytes));
        const samples = buffer.subarray(0, units * unitSamples);
        coding.decode(bytes.subarray(0, units * unitBytes), samples);
        if (coding.floating && silenceNonsense(samples)) note(NONSENSE_NOTE);
        yield { first: unit * unitFrames, samples };
        unit += units;
        bytes = bytes.subarray(units * unitBytes);
      }
      partial = new Uint8Array(bytes);
      if (bytesLeft === 0) return;
    }
    if (byteCount !== undefined) note(cutShortNote(1 - bytesLeft / byteCount));
  }

  const frameCount = Number.isFinite(presentBytes) ? Math.floor(presentBytes / unitBytes) * unitFrames : undefined;
  return { channels, frameCount, read };
}
