import { announceProblem } from '../notices/store.ts';
import type { Source } from '../sources/source.ts';
import { openDeviceFeed } from './feeds/device.ts';
import type { FeedHost } from './feeds/feed.ts';
import { type Pieces, playerFeed } from './feeds/player.ts';
import { replayPieces } from './feeds/replay.ts';
import { openTabFeed } from './feeds/tab.ts';
import { useInputPreferences } from './preferences.ts';
import { Session, type SessionPlan } from './session.ts';

let session: Session | undefined;
let takeDownProblem: (() => void) | undefined;

export function listen(): void {
  begin({ kind: 'live', feed: 'device', open: openDeviceFeed });
}

export function listenToTab(): void {
  begin({ kind: 'live', feed: 'tab', open: openTabFeed });
}

export function playDemo(): void {
  play('demo', 'Demo', async function* ({ context }) {
    const { demoScene } = await import('../demo/scene.ts');
    yield* demoScene(context.sampleRate);
  });
}

/** Plays an opened file through the worklet, in real time. */
export function playAsLive({ id, name }: Source): void {
  play('replay', name, ({ context }) => replayPieces(id, context.sampleRate));
}

/** For now, and for the next visit. */
export function chooseDevice(deviceId: string): void {
  useInputPreferences.setState({ deviceId });
  session?.chooseDevice(deviceId);
}

export function stopListening(): void {
  session?.end();
}

function play(kind: SessionPlan['kind'], name: string, pieces: (host: FeedHost) => Pieces): void {
  begin({ kind, feed: 'player', open: (host) => Promise.resolve(playerFeed(host, name, pieces(host))) });
}

/** One source runs in real time at once. The context is made in the click itself, or browsers would keep it silent. */
function begin(plan: SessionPlan): void {
  if (!isSecureContext) {
    announceProblem(
      'Browsers allow live sound only on a secure page. Open Earshot at an https:// address or on localhost. Recordings can be opened here.',
    );
    return;
  }
  takeDownProblem?.();
  const previous = session?.stop() ?? Promise.resolve();
  session = new Session(plan, (problem) => (takeDownProblem = announceProblem(problem)));
  void session.start(previous);
}
