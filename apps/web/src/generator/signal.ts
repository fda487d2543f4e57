import { resample } from '@earshot/dsp/resampler.ts';
import { encode, Values } from '@earshot/protocols/encoder.ts';
import { OptionError } from '@earshot/protocols/options.ts';
import { ENCODERS } from '@earshot/protocols/registry.ts';
import { blobInput } from '@earshot/receiver/recordings/input.ts';
import { RecordingAudio } from '@earshot/receiver/recordings/recording-audio.ts';
import { IMPAIRMENT_PARAMETERS, impairmentsFrom, testSignal } from '@earshot/simulator/impairments.ts';
import { normalised } from '@earshot/simulator/scanner.ts';
import { messageOf } from '../error-message.ts';
import { GENERATOR_RATE_HZ, MOST_RECORDING_SECONDS, type SignalRequest } from './request.ts';

/** Throws an `OptionError` that says why a request cannot be met. */
export async function makeSignal({ name, values, impairments, voice }: SignalRequest): Promise<Float32Array> {
  const encoder = ENCODERS.find((known) => known.name === name);
  if (!encoder) throw new OptionError(`There is no signal "${name}".`);
  const impaired = impairmentsFrom(new Values(IMPAIRMENT_PARAMETERS, impairments));
  const speech = voice && encoder.takesVoice ? await readVoice(voice) : undefined;
  return testSignal(encode(encoder, values, GENERATOR_RATE_HZ, speech), GENERATOR_RATE_HZ, impaired);
}

async function readVoice(file: File): Promise<Float32Array> {
  try {
    const audio = await RecordingAudio.open(blobInput(file, file.name));
    const { samples, rateHz } = await audio.read({ start: 0, end: MOST_RECORDING_SECONDS + 1 });
    if (samples.length > MOST_RECORDING_SECONDS * rateHz)
      throw new Error(`It is over ${MOST_RECORDING_SECONDS} s long.`);
    return normalised(resample(samples, { fromHz: Math.round(rateHz), toHz: GENERATOR_RATE_HZ }));
  } catch (error) {
    throw new OptionError(`${file.name} cannot be the voice. ${messageOf(error)}`, { cause: error });
  }
}
