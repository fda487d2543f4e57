// AAC has no decoder under a fitting licence, so this leans on the browser's, through WebCodecs.
import { AudioSampleSink, CustomSource, Input, MP4, QTFF } from 'mediabunny';
import type { RecordingInput } from '../input.ts';
import { type AudioStream, type Frames, RecordingError } from '../recording.ts';
import { readBytes } from './byte-reader.ts';

/** An AAC frame overlaps the one before, so decoding starts a little early. */
const PREROLL_SECONDS = 0.5;

export async function openM4a(input: RecordingInput, size: number): Promise<AudioStream> {
  try {
    const source = new CustomSource({
      getSize: () => size,
      read: (start, end) => readBytes(input, start, end - start),
      prefetchProfile: 'fileSystem',
    });
    const track = await new Input({ source, formats: [MP4, QTFF] }).getPrimaryAudioTrack();
    if (!track) throw new RecordingError('This MP4 file has no audio, or its recorder never finished it.');
    if (!(await track.canDecode())) {
      throw new RecordingError('This browser cannot decode the audio in this M4A file. Save it as WAV or FLAC.');
    }
    const sink = new AudioSampleSink(track);
    // The header's rate and channels can be half of what HE-AAC decodes to.
    const first = await sink.getSample(Math.max(0, await track.getFirstTimestamp()));
    if (!first) throw new RecordingError('This M4A file holds no audio.');
    const { sampleRate: rateHz, numberOfChannels: channels } = first;
    first.close();
    const frameCount = Math.round((await track.computeDuration()) * rateHz);
    return { format: 'M4A', rateHz, channels, frameCount, read: (frame) => read(sink, frame / rateHz, channels) };
  } catch (error) {
    throw asRecordingError(error);
  }
}

async function* read(sink: AudioSampleSink, seconds: number, channels: number): AsyncGenerator<Frames> {
  let next: number | undefined;
  try {
    for await (const sample of sink.samples(seconds > PREROLL_SECONDS ? seconds - PREROLL_SECONDS : undefined)) {
      const count = sample.numberOfFrames;
      const samples = new Float32Array(count * channels);
      next ??= Math.round(sample.timestamp * sample.sampleRate);
      sample.copyTo(samples, { planeIndex: 0, format: 'f32' });
      sample.close();
      // The encoder's delay lies before time 0.
      if (next + count > 0)
        yield { first: Math.max(0, next), samples: samples.subarray(Math.max(0, -next) * channels) };
      next += count;
    }
  } catch (error) {
    throw asRecordingError(error);
  }
}

function asRecordingError(error: unknown): RecordingError {
  return error instanceof RecordingError ? error : new RecordingError('This M4A file is cut short or damaged.');
}
