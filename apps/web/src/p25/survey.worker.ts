import { type BandSurvey, surveyBand } from '@earshot/receiver/iq/band-survey.ts';
import { blobInput } from '@earshot/receiver/recordings/input.ts';
import { RecordingAudio } from '@earshot/receiver/recordings/recording-audio.ts';
import { expose } from 'comlink';
import type { Reading } from '../sources/source.ts';

/** How much is looked at of a recording that does not state its length. */
const UNKNOWN_LENGTH_SECONDS = 10;

export interface Surveyed {
  readonly survey: BandSurvey;
  readonly centreHz?: number;
}

async function survey(file: File, neighbours?: readonly File[], reading?: Reading): Promise<Surveyed> {
  const audio = await RecordingAudio.open(blobInput(file, file.name, neighbours), reading);
  const { rateHz, centreHz, durationSeconds = UNKNOWN_LENGTH_SECONDS } = audio.info;
  return { survey: await surveyBand((span) => audio.readFrames(span), rateHz, durationSeconds), centreHz };
}

const api = { survey };
export type SurveyWorker = typeof api;
expose(api);
