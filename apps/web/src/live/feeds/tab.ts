import { announce } from '../../notices/store.ts';
import type { Feed, FeedHost } from './feed.ts';
import { attachStream, RAW_AUDIO, stopStream } from './stream.ts';

/** Browsers share no sound without a picture, so the picture is made as cheap as can be. It is never read. */
const REQUEST = {
  audio: RAW_AUDIO,
  video: { displaySurface: 'browser', frameRate: 1, width: 160 },
  selfBrowserSurface: 'exclude',
};

/** The sound of another browser tab, such as a web SDR or a scanner feed. */
export async function openTabFeed(host: FeedHost): Promise<Feed> {
  if (!('getDisplayMedia' in navigator.mediaDevices)) {
    throw new Error("This browser cannot share a tab's sound. Use Chrome or Edge on a computer.");
  }
  const stream = await navigator.mediaDevices.getDisplayMedia(REQUEST).catch((error: unknown) => {
    throw new Error('No tab was shared. Try again, and pick the tab that is playing the radio.', { cause: error });
  });
  if (host.signal.aborted || stream.getAudioTracks().length === 0) {
    stopStream(stream);
    host.signal.throwIfAborted();
    throw new Error(
      'What was shared has no sound. Pick a tab and turn on "Also share tab audio", which Chrome and Edge offer.',
    );
  }
  const release = attachStream(host, stream, () => {
    announce('The tab is no longer shared, so listening has stopped.');
    host.end();
  });
  host.signal.addEventListener('abort', release);
  return { name: 'Browser tab' };
}
