import { interleave } from '../channels.ts';
import { RecordingError } from '../recording.ts';
import { joinBytes, viewOf } from './byte-reader.ts';
import { aLawCoding, isNumberType, linearCoding, muLawCoding, type SampleCoding } from './sample-codings.ts';

/** Microsoft's registry of format tags. */
export const TAGS = { pcm: 1, msAdpcm: 2, float: 3, aLaw: 6, muLaw: 7, imaAdpcm: 0x11, mp3: 0x55, extensible: 0xfffe };

/** The `fmt ` chunk. */
export interface WavFormat {
  readonly tag: number;
  readonly channels: number;
  readonly rateHz: number;
  readonly blockBytes: number;
  readonly bits: number;
  readonly chunk: Uint8Array;
}

export function parseWavFormat(chunk: Uint8Array, littleEndian: boolean): WavFormat {
  if (chunk.length < 16) throw new RecordingError('The WAV header is damaged: its format chunk is incomplete.');
  const view = viewOf(chunk);
  const word = (offset: number): number => view.getUint16(offset, littleEndian);
  const tag = word(0) === TAGS.extensible && chunk.length >= 26 ? word(24) : word(0);
  return {
    tag,
    channels: word(2),
    rateHz: view.getUint32(4, littleEndian),
    blockBytes: word(12),
    bits: word(14),
    chunk,
  };
}

export async function wavCoding(format: WavFormat, littleEndian: boolean): Promise<SampleCoding> {
  const { tag, bits, blockBytes, channels } = format;
  if (tag === TAGS.aLaw) return aLawCoding();
  if (tag === TAGS.muLaw) return muLawCoding();
  if (tag === TAGS.imaAdpcm || tag === TAGS.msAdpcm) return adpcmCoding(format);
  if (tag !== TAGS.pcm && tag !== TAGS.float) {
    throw new RecordingError(
      `This WAV file uses a compression (format 0x${tag.toString(16)}) that Earshot does not read. Save it as PCM WAV or FLAC.`,
    );
  }
  const storedBits = bits === 24 && blockBytes === 4 * channels ? 32 : 8 * Math.ceil(bits / 8);
  const type = `${tag === TAGS.float ? 'f' : storedBits === 8 ? 'u' : 'i'}${storedBits}`;
  if (!isNumberType(type)) throw new RecordingError(`The WAV header is damaged: it states ${bits} bits a sample.`);
  return linearCoding(type, littleEndian);
}

async function adpcmCoding({ tag, channels, blockBytes, chunk }: WavFormat): Promise<SampleCoding> {
  const ima = tag === TAGS.imaAdpcm;
  // A block opens with each channel's state, which holds one or two samples; then each byte holds two.
  const [stateBytes, stateFrames] = ima ? [4, 1] : [7, 2];
  const roomFrames = stateFrames + 2 * (blockBytes / channels - stateBytes);
  const plain = plainFormat(chunk, tag);
  const blockFrames = viewOf(plain).getUint16(18, true) || roomFrames;
  const damaged = new RecordingError('The WAV header is damaged: its ADPCM block sizes do not fit together.');
  if (channels > 2 || blockFrames < stateFrames || blockFrames > roomFrames) throw damaged;

  const { default: decodeWav } = await import('@audio/decode-wav');
  const header = streamHeader(plain);
  return {
    name: ima ? 'IMA ADPCM' : 'MS ADPCM',
    blockBytes,
    blockSamples: blockFrames * channels,
    decode(bytes, samples) {
      try {
        samples.set(interleave(decodeWav(joinBytes(header, bytes)).channelData));
      } catch {
        throw damaged;
      }
    },
  };
}

/**
 * Above 48 kHz FFmpeg writes an extensible format, which has the bits of a sample where the frames of a block belong.
 * Without its extension, a format means full blocks and the usual predictors.
 */
function plainFormat(chunk: Uint8Array, tag: number): Uint8Array {
  if (chunk.length >= 20 && viewOf(chunk).getUint16(0, true) === tag) return chunk;
  const plain = joinBytes(chunk.subarray(0, 16), new Uint8Array(4));
  viewOf(plain).setUint16(0, tag, true);
  return plain;
}

/** The least header that the library takes: the format, and data of unknown length. */
function streamHeader(formatChunk: Uint8Array): Uint8Array {
  const formatBytes = formatChunk.length + (formatChunk.length % 2);
  const header = new Uint8Array(28 + formatBytes).fill(0xff);
  header.set(new TextEncoder().encode('RIFF....WAVEfmt '));
  viewOf(header).setUint32(16, formatBytes, true);
  header.set(formatChunk, 20);
  header.set(new TextEncoder().encode('data'), 20 + formatBytes);
  return header;
}
