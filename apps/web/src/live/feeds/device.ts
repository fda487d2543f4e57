import { messageOf } from '../../error-message.ts';
import { announce, announceProblem } from '../../notices/store.ts';
import type { Outage } from '../outages.ts';
import { useInputPreferences } from '../preferences.ts';
import { useLive } from '../store.ts';
import type { Feed, FeedHost } from './feed.ts';
import { attachStream, RAW_AUDIO, stopStream } from './stream.ts';

/** Not every browser reports that a device has come back. */
const RETRY_MS = 2000;

const UNPLUGGED: Outage = {
  reason: 'The input was unplugged.',
  advice: 'The input was unplugged. Plug it back in, or choose another, and listening goes on.',
};

const NOT_FOUND = 'No microphone or line input was found. Plug one in and press Listen again, or open a recording.';
/** By the name of the browser's error. */
const PROBLEMS: Partial<Record<string, string>> = {
  NotAllowedError:
    "Earshot may not use the microphone. Allow it in the browser's site settings, beside the address, and press Listen again.",
  NotFoundError: NOT_FOUND,
  OverconstrainedError: NOT_FOUND,
  NotReadableError:
    "The input could not be opened. Close any other program that is using it, check the system's privacy settings, and try again.",
};

function problemOf(error: unknown): string {
  return (
    PROBLEMS[(error as Error).name] ??
    `The input could not be opened (${messageOf(error)}). Try again, or choose another.`
  );
}

function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

function openDevice(deviceId?: string): Promise<MediaStream> {
  return navigator.mediaDevices.getUserMedia({
    audio: { ...RAW_AUDIO, ...(deviceId && { deviceId: { exact: deviceId } }) },
  });
}

async function openRememberedDevice(): Promise<MediaStream> {
  const { deviceId } = useInputPreferences.getState();
  try {
    return await openDevice(deviceId);
  } catch (error) {
    if (!deviceId || problemOf(error) !== NOT_FOUND) throw error;
    const stream = await openDevice();
    announce("The input you chose last time is not there, so Earshot is listening to the system's default.");
    return stream;
  }
}

/** A microphone or line input, which follows the user's choice and comes back after being unplugged. */
export async function openDeviceFeed(host: FeedHost): Promise<Feed> {
  const { signal } = host;
  let current: { readonly stream: MediaStream; readonly release: () => void } | undefined;
  /** Tells the user's latest choice from those that it overtook. */
  let choiceCount = 0;

  function adopt(stream: MediaStream): void {
    current?.release();
    const { deviceId } = stream.getAudioTracks()[0].getSettings();
    current = { stream, release: attachStream(host, stream, () => void awaitReturn(stream, deviceId)) };
    host.setOutage(UNPLUGGED, false);
    useLive.setState({ deviceId });
    void listDevices();
  }

  /** A device takes a while to open, and may not be wanted by then. */
  async function switchTo(deviceId: string | undefined, isWanted: () => boolean): Promise<void> {
    const stream = await openDevice(deviceId);
    if (!signal.aborted && isWanted()) adopt(stream);
    else stopStream(stream);
  }

  function chooseDevice(deviceId: string): void {
    const choice = ++choiceCount;
    switchTo(deviceId, () => choice === choiceCount).catch((error: unknown) => announceProblem(problemOf(error)));
  }

  // Only the same device will do: a laptop's microphone is no stand-in for a scanner's cable.
  async function awaitReturn(lost: MediaStream, deviceId?: string): Promise<void> {
    const isMissed = (): boolean => !signal.aborted && current?.stream === lost;
    host.setOutage(UNPLUGGED, true);
    for (await pause(RETRY_MS); isMissed(); await pause(RETRY_MS)) {
      await switchTo(deviceId, isMissed).catch((error: Error) => {
        if (error.name === 'NotAllowedError') host.end(problemOf(error));
      });
    }
  }

  async function listDevices(): Promise<void> {
    const inputs = (await navigator.mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'audioinput');
    const devices = inputs.map(({ deviceId, label }, i) => ({ id: deviceId, label: label || `Input ${i + 1}` }));
    if (!signal.aborted) useLive.setState({ devices });
  }

  const first = await openRememberedDevice().catch((error: unknown) => {
    throw new Error(problemOf(error), { cause: error });
  });
  if (signal.aborted) stopStream(first);
  signal.throwIfAborted();
  adopt(first);

  navigator.mediaDevices.addEventListener('devicechange', () => void listDevices(), { signal });
  signal.addEventListener('abort', () => current?.release());
  return { name: first.getAudioTracks()[0].label || 'Microphone', chooseDevice };
}
