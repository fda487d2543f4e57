import { Resampler } from '@earshot/dsp/resampler.ts';
import { SampleQueue } from '@earshot/dsp/sample-queue.ts';
import { readAudio } from '../../timeline/read-audio.ts';
import type { Pieces } from './player.ts';

const PIECE_SECONDS = 2;

/** An opened file from start to end, at `rateHz`. The browser's own resampling would leave a click at every join. */
export async function* replayPieces(sourceId: string, rateHz: number): Pieces {
  const output = new SampleQueue();
  let resampler: Resampler | undefined;
  for (let start = 0; ; start += PIECE_SECONDS) {
    const clip = await readAudio(sourceId, { start, end: start + PIECE_SECONDS });
    if (!clip || clip.samples.length === 0) break;
    resampler ??= new Resampler({ fromHz: Math.round(clip.rateHz), toHz: rateHz });
    resampler.push(clip.samples, output);
    yield output.samples.slice();
    output.drop(output.length);
  }
  // Pushes the last samples out of the filter.
  resampler?.push(new Float32Array(1024), output);
  yield output.samples.slice();
}
