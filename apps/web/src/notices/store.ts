import type { Severity } from '@earshot/ui/controls/notice.tsx';
import { create } from 'zustand';

export interface NoticeAction {
  readonly label: string;
  run(): void;
}

interface Announcement {
  readonly sentence: string;
  readonly severity: Severity;
  readonly action?: NoticeAction;
}

/** Long enough to read two lines twice. */
const NEWS_LIFE_MS = 8000;
const MOST_SHOWN = 4;

export const useNotices = create<{ readonly notices: readonly Announcement[] }>(() => ({ notices: [] }));

/** Tells the user something. It goes by itself unless it offers an action. Returns the function that takes it down. */
export function announce(sentence: string, action?: NoticeAction): () => void {
  const takeDown = show({ sentence, severity: 'info', action });
  if (!action) setTimeout(takeDown, NEWS_LIFE_MS);
  return takeDown;
}

/** Says what went wrong and what to do. It stays until it is dismissed. */
export function announceProblem(sentence: string, action?: NoticeAction): () => void {
  return show({ sentence, severity: 'error', action });
}

export function dismiss(notice: Announcement): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

function show(notice: Announcement): () => void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ sentence }) => sentence !== notice.sentence), notice].slice(-MOST_SHOWN),
  }));
  return () => dismiss(notice);
}
