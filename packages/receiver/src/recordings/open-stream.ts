// The content decides the format. Each reader but WAV's loads on demand, and its codec later still.
import type { NameFacts } from './file-name.ts';
import { blockStream } from './formats/block-stream.ts';
import { type ByteReader, hasText, textAt } from './formats/byte-reader.ts';
import { describeForeign, looksLikeAac, looksLikeText } from './formats/foreign.ts';
import { findMp3Run, MP3_SEARCH_BYTES, mp3FrameAt } from './formats/mp3-frame.ts';
import { linearCoding } from './formats/sample-codings.ts';
import { openWav } from './formats/wav.ts';
import { type AudioStream, type Note, RecordingError, type RecordingOptions } from './recording.ts';

const HEAD_BYTES = 12;
const IQ_NUMBER_TYPES = { cu8: 'u8', cs8: 'i8', cs16: 'i16', cf32: 'f32' } as const;

export async function openStream(
  reader: ByteReader,
  options: RecordingOptions,
  facts: NameFacts,
  note: Note,
): Promise<AudioStream> {
  const { input } = reader;
  if (/\.sigmf-(data|meta)$/i.test(input.name)) return (await import('./formats/sigmf.ts')).openSigmf(input, note);
  if ((await reader.peek(1)).length === 0) throw new RecordingError('The file is empty.');
  const tagged = await skipId3(reader);
  const head = await reader.peek(HEAD_BYTES);
  if (/^(RIFF|RIFX|RF64|BW64).{4}(WAVE|$)/s.test(textAt(head, 0, HEAD_BYTES))) return openWav(reader, note);
  if (hasText(head, 0, 'fLaC')) return (await import('./formats/flac.ts')).openFlac(reader, note);
  if (hasText(head, 0, 'OggS')) return (await import('./formats/ogg.ts')).openOgg(reader, note);
  if (hasText(head, 4, 'ftyp')) {
    if (typeof AudioDecoder === 'undefined' || input.size === undefined) {
      throw new RecordingError('M4A is read only in the page, by a browser with WebCodecs. Save it as WAV or FLAC.');
    }
    return (await import('./formats/m4a.ts')).openM4a(input, input.size);
  }
  const foreign = describeForeign(head);
  if (foreign) throw new RecordingError(foreign);

  const rateHz = options.rateHz ?? facts.rateHz;
  // A program that strips an MP3 file's tag may leave its padding.
  if (rateHz === undefined) await skipPadding(reader);
  // A live pipe of headerless audio is not kept waiting for a search.
  const start = rateHz === undefined || mp3FrameAt(head, 0) ? await reader.peek(MP3_SEARCH_BYTES) : head;
  if (tagged || findMp3Run(start)) return (await import('./formats/mp3.ts')).openMp3(reader, note);
  const iqType = options.iqType ?? facts.iqType ?? (options.iq ? 'cs16' : undefined);
  if (rateHz === undefined) throw refusal(start, iqType !== undefined);
  const coding = linearCoding(iqType ? IQ_NUMBER_TYPES[iqType] : 'i16');
  const stream = blockStream(reader, { coding, channels: iqType ? 2 : 1 }, note);
  return { ...stream, format: `Headerless, ${coding.name}`, rateHz, iq: iqType !== undefined };
}

/** Passes over ID3v2 tags and the zeros that pad them, and says whether there were any. */
async function skipId3(reader: ByteReader): Promise<boolean> {
  for (let tagged = false; ; tagged = true) {
    const head = await reader.peek(10);
    if (head.length < 10 || !hasText(head, 0, 'ID3') || head[3] > 4) return tagged;
    await reader.skip(10 + head.subarray(6).reduce((size, byte) => 128 * size + (byte & 127), 0));
    await skipPadding(reader);
  }
}

async function skipPadding(reader: ByteReader): Promise<void> {
  const zeros = (await reader.peek(MP3_SEARCH_BYTES)).findIndex((byte) => byte !== 0);
  if (zeros > 0) await reader.skip(zeros);
}

function refusal(start: Uint8Array, isIq: boolean): RecordingError {
  if (isIq) return new RecordingError('Headerless IQ does not state its sample rate. Give the rate.', true);
  if (looksLikeText(start)) return new RecordingError('This is text, not a recording.');
  if (looksLikeAac(start)) {
    return new RecordingError(
      'This looks like AAC audio, which Earshot does not read: save it as WAV or FLAC. If it is headerless 16-bit audio, give its sample rate.',
      true,
    );
  }
  return new RecordingError(
    'This is not WAV, FLAC, MP3, Ogg or M4A. If it is headerless 16-bit audio, give its sample rate.',
    true,
  );
}
