import { readFileName } from './file-name.ts';
import { ByteReader } from './formats/byte-reader.ts';
import type { RecordingInput } from './input.ts';
import { openStream } from './open-stream.ts';
import {
  type AudioStream,
  LEAST_RATE_HZ,
  MOST_AUDIO_RATE_HZ,
  MOST_IQ_RATE_HZ,
  type Note,
  RecordingError,
  type RecordingInfo,
  type RecordingOptions,
} from './recording.ts';

export interface Recording {
  readonly info: RecordingInfo;
  readonly read: AudioStream['read'];
  /** Lets go of the input, if it was never read. */
  close(): Promise<void>;
}

/** Reads the header, and settles it with the file's name and the user's options. Each note comes once. */
export async function openRecording(
  input: RecordingInput,
  options: RecordingOptions,
  onNote?: Note,
): Promise<Recording> {
  const noted = new Set<string>();
  const note: Note = (sentence) => {
    if (!noted.has(sentence)) onNote?.(sentence);
    noted.add(sentence);
  };
  const facts = readFileName(input.name);
  const reader = new ByteReader(input);
  try {
    const stream = await openStream(reader, options, facts, note);
    const { format, channels, frameCount } = stream;
    const rateHz = Math.round(options.rateHz ?? stream.rateHz);
    const seemsIq = facts.iq ?? (stream.iq === 'likely' || rateHz > MOST_AUDIO_RATE_HZ);
    const iq = options.iq ?? (typeof stream.iq === 'boolean' ? stream.iq : channels === 2 && seemsIq);
    if (iq && channels !== 2) throw new RecordingError(`IQ needs two channels, and this recording has ${channels}.`);
    checkRate(rateHz, iq);
    if (stream.rateHz > 0 && Math.abs(rateHz - stream.rateHz) >= 1) {
      note(`The header states ${stream.rateHz} Hz. It was read at ${rateHz} Hz, as asked.`);
    }
    if (options.offsetHz && !iq) note('The offset was not used, because this was read as audio, not as IQ.');
    if (channels > 2) note(`Only the first two of its ${channels} channels were decoded.`);
    const info = {
      format,
      rateHz,
      channels,
      iq,
      durationSeconds: frameCount && frameCount / rateHz,
      startedAtMs: options.startedAtMs ?? facts.startedAtMs ?? stream.startedAtMs,
      centreHz: stream.centreHz ?? facts.centreHz,
    };
    return { info, read: (frame) => stream.read(frame), close: () => reader.close() };
  } catch (error) {
    await reader.close();
    throw error;
  }
}

function checkRate(rateHz: number, iq: boolean): void {
  const most = iq ? MOST_IQ_RATE_HZ : MOST_AUDIO_RATE_HZ;
  if (rateHz >= LEAST_RATE_HZ && rateHz <= most) return;
  throw new RecordingError(
    `The sample rate is ${rateHz} Hz, and Earshot reads ${iq ? 'IQ' : 'audio'} from ${LEAST_RATE_HZ} to ${most} Hz. If that rate is wrong, give the true one.`,
    true,
  );
}
