import type { Finding } from '../doctor/advice.ts';
import { offChannel } from '../doctor/sentences.ts';
import { surveyBand } from '../iq/band-survey.ts';
import type { RecordingInput } from './input.ts';
import { RecordingAudio } from './recording-audio.ts';
import type { RecordingOptions } from './recording.ts';

/** The demodulator finds a signal that lies this near the chosen offset. */
const PULL_IN_HZ = 5000;

/** Where the signals of an IQ file are, if some lie outside the channel that was decoded. */
export async function findOffChannel(
  input: RecordingInput,
  options: RecordingOptions,
  seconds: number,
): Promise<Finding | undefined> {
  const audio = await RecordingAudio.open(input, options);
  const { signalsHz } = await surveyBand((span) => audio.readFrames(span), audio.info.rateHz, seconds);
  const elsewhereHz = signalsHz.filter((hz) => Math.abs(hz - (options.offsetHz ?? 0)) > PULL_IN_HZ);
  return elsewhereHz.length > 0 ? offChannel(elsewhereHz) : undefined;
}
