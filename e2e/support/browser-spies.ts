import type { Page } from '@playwright/test';

/** What `spyOnBrowser` leaves on the window, so that a test can play the part of the hardware and the system. */
interface Spies {
  contexts: AudioContext[];
  tracks: MediaStreamTrack[];
  /** The name of the error that a request for the microphone meets. */
  refusal?: string;
  wakeLocksHeld: number;
}

declare global {
  const spies: Spies;
}

/** Reloads the page with `spies` in it. */
export async function spyOnBrowser(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const spies: Spies = { contexts: [], tracks: [], wakeLocksHeld: 0 };
    Object.assign(window, { spies });

    window.AudioContext = class extends AudioContext {
      constructor(options?: AudioContextOptions) {
        super(options);
        spies.contexts.push(this);
      }
    };

    const { mediaDevices } = navigator;
    const getUserMedia = mediaDevices.getUserMedia.bind(mediaDevices);
    mediaDevices.getUserMedia = async (constraints) => {
      if (spies.refusal) throw new DOMException('', spies.refusal);
      const stream = await getUserMedia(constraints);
      spies.tracks.push(...stream.getTracks());
      return stream;
    };

    // A browser without a screen grants no real one.
    navigator.wakeLock.request = () => {
      spies.wakeLocksHeld++;
      const release = async (): Promise<void> => {
        spies.wakeLocksHeld--;
      };
      return Promise.resolve({ release } as WakeLockSentinel);
    };
  });
  await page.reload();
}
