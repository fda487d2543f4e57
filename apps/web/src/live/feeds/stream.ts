import type { Outage } from '../outages.ts';
import { useInputPreferences } from '../preferences.ts';
import type { FeedHost } from './feed.ts';

/** Voice processing takes data signals for noise: left on, it spoils a third of a pager's bits. */
export const RAW_AUDIO = {
  echoCancellation: false,
  noiseSuppression: false,
  autoGainControl: false,
  channelCount: { ideal: 2 },
} satisfies MediaTrackConstraints;

const MUTED: Outage = {
  reason: 'The system muted the input.',
  advice: 'The system has muted the input, perhaps for a phone call. Listening goes on when it lets go.',
};

export function stopStream(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

/** Plays the chosen side of a stream into the host. Returns the function that lets go of the stream. */
export function attachStream(host: FeedHost, stream: MediaStream, onEnded: () => void): () => void {
  const { context, input } = host;
  const [track] = stream.getAudioTracks();
  const source = new MediaStreamAudioSourceNode(context, { mediaStream: stream });
  // A mono input is put on both sides, so that no choice of side gives silence.
  const stereo = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
  const sides = new ChannelSplitterNode(context, { numberOfOutputs: 2 });
  source.connect(stereo);

  const route = (): void => {
    const { channel } = useInputPreferences.getState();
    stereo.disconnect();
    sides.disconnect();
    if (channel === 'mix') stereo.connect(input);
    else stereo.connect(sides).connect(input, channel === 'left' ? 0 : 1);
  };
  route();
  const stopRouting = useInputPreferences.subscribe(route);

  const { echoCancellation, noiseSuppression, autoGainControl } = track.getSettings();
  host.setVoiceProcessing([echoCancellation, noiseSuppression, autoGainControl].some(Boolean));
  track.onended = onEnded;
  track.onmute = track.onunmute = () => host.setOutage(MUTED, track.muted);

  return () => {
    track.onended = track.onmute = track.onunmute = null;
    host.setOutage(MUTED, false);
    stopRouting();
    stopStream(stream);
    for (const node of [source, stereo, sides]) node.disconnect();
  };
}
