import { blockStream } from './block-stream.ts';
import { type ByteReader, textAt, viewOf } from './byte-reader.ts';
import { type AudioStream, type Note, RecordingError } from './recording.ts';
import { isNumberType, linearCoding } from './sample-codings.ts';

export async function openWav(reader: ByteReader, note: Note): Promise<AudioStream> {
  await reader.skip(12);
  let format: DataView | undefined;
  for (;;) {
    const head = await reader.take(8);
    if (head.length < 8) throw new RecordingError('This WAV file ends before its audio begins.');
    const size = viewOf(head).getUint32(4, true);
    const id = textAt(head, 0, 4);
    if (id === 'fmt ') format = viewOf(await reader.peek(16));
    if (id === 'data' && format) {
      const type = `${format.getUint16(0, true) === 3 ? 'f' : 'i'}${format.getUint16(14, true)}`;
      if (!isNumberType(type)) throw new RecordingError('This WAV file has an unknown sample format.');
      const layout = { coding: linearCoding(type), channels: format.getUint16(2, true), byteCount: size || undefined };
      return { format: 'WAV', rateHz: format.getUint32(4, true), ...blockStream(reader, layout, note) };
    }
    await reader.skip(size + (size % 2));
  }
}
