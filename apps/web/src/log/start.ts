import { LINK_PREFIX } from '@earshot/logbook/share/link-prefix.ts';
import { deleteExpired } from './expiry.ts';
import { followOtherTabs } from './keeper.ts';
import { loadLog } from './loading.ts';
import { useLogPreferences } from './preferences.ts';
import { recordSources } from './recording.ts';

const EXPIRY_EVERY_MS = 3_600_000;

function openLinkInAddress(): void {
  if (location.hash.startsWith(LINK_PREFIX)) void import('./link.ts').then(({ openLink }) => openLink(location.hash));
}

export function start(): void {
  recordSources();
  followOtherTabs();
  void loadLog().then(() => deleteExpired());
  setInterval(() => void deleteExpired(), EXPIRY_EVERY_MS);
  useLogPreferences.subscribe((now, before) => now.keepDays !== before.keepDays && void deleteExpired());
  openLinkInAddress();
  addEventListener('hashchange', openLinkInAddress);
}
