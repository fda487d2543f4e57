import { create } from 'zustand';

export const VIEW_NAMES = ['monitor', 'p25', 'pager', 'generator', 'aliases', 'settings'] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

// The view lives in the query, because the fragment belongs to share links.
function viewInAddress(): ViewName {
  const named = new URLSearchParams(location.search).get('view');
  return VIEW_NAMES.find((name) => name === named) ?? 'monitor';
}

export const useNavigation = create<{ readonly view: ViewName }>(() => ({ view: viewInAddress() }));
addEventListener('popstate', () => useNavigation.setState({ view: viewInAddress() }));

export function addressOf(view: ViewName): string {
  return `${location.pathname}${view === 'monitor' ? '' : `?view=${view}`}${location.hash}`;
}

export function openView(view: ViewName): void {
  if (view === useNavigation.getState().view) return;
  history.pushState(null, '', addressOf(view));
  useNavigation.setState({ view });
}
