import { messageOf } from '../../error-message.ts';
import { useInputPreferences } from '../preferences.ts';
import type { Feed, FeedHost } from './feed.ts';

/** Data signals are harsh, and the listener did not set the volume for them. */
const LOUDSPEAKER_GAIN = 0.2;
/** How many pieces are lined up behind the one that is playing. */
const PIECES_AHEAD = 2;
const LEAD_SECONDS = 0.15;

export type Pieces = AsyncIterable<Float32Array>;

/** Plays pieces of sound, which must be at the context's rate, end to end into the decoders and the loudspeakers. */
export function playerFeed(host: FeedHost, name: string, pieces: Pieces): Feed {
  const { context, input, signal } = host;
  const volume = new GainNode(context);
  const setVolume = (): void => {
    volume.gain.value = useInputPreferences.getState().audible ? LOUDSPEAKER_GAIN : 0;
  };
  setVolume();
  signal.addEventListener('abort', useInputPreferences.subscribe(setVolume));
  input.connect(volume).connect(context.destination);

  const start = (): void => {
    play(host, pieces).then(
      () => host.end(),
      (error: unknown) => host.end(`${name} could not be played. ${messageOf(error)}`),
    );
  };
  return { name, start };
}

async function play({ context, input, signal }: FeedHost, pieces: Pieces): Promise<void> {
  const { sampleRate } = context;
  const endings: Promise<unknown>[] = [];
  // Counted in whole samples, so that the joins are exact.
  let nextFrame = 0;
  for await (const samples of pieces) {
    if (signal.aborted) return;
    if (samples.length === 0) continue;
    if (nextFrame <= context.currentTime * sampleRate)
      nextFrame = Math.ceil((context.currentTime + LEAD_SECONDS) * sampleRate);
    const buffer = new AudioBuffer({ length: samples.length, sampleRate });
    buffer.getChannelData(0).set(samples);
    const node = new AudioBufferSourceNode(context, { buffer });
    node.connect(input);
    node.start(nextFrame / sampleRate);
    nextFrame += samples.length;
    endings.push(new Promise((resolve) => (node.onended = resolve)));
    if (endings.length > PIECES_AHEAD) await endings.shift();
  }
  await Promise.all(endings);
}
