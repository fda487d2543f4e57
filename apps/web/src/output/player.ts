import { create } from 'zustand';
import { announceProblem } from '../notices/store.ts';

/** The name that `play` was given, for as long as it plays. */
export const usePlaying = create<{ readonly name?: string }>(() => ({}));

let current: HTMLAudioElement | undefined;

/**
 * Plays one sound at a time, by default on the system's output. It uses an audio element, since more browsers
 * can send that to another output than an audio context.
 */
export async function play(name: string, wav: Blob, deviceId = ''): Promise<void> {
  stopPlaying();
  const audio = (current = new Audio(URL.createObjectURL(wav)));
  usePlaying.setState({ name });
  audio.addEventListener('ended', () => current === audio && stopPlaying());
  try {
    if (deviceId !== '') await audio.setSinkId(deviceId);
    if (current === audio) await audio.play();
  } catch {
    if (current !== audio) return;
    stopPlaying();
    announceProblem(
      deviceId === ''
        ? 'The browser could not play the sound. Check that it has an output, and may play sound on this page.'
        : 'Nothing was sent: the chosen output is unplugged or not allowed. Choose the output again.',
    );
  }
}

export function stopPlaying(): void {
  if (!current) return;
  current.pause();
  URL.revokeObjectURL(current.src);
  current = undefined;
  usePlaying.setState({}, true);
}
