import { useSyncExternalStore } from 'react';

export type ThemeName = 'light' | 'dark';

/** The colour of a record's `protocol`, for a style. One that the theme does not know is grey. */
export function protocolColour(protocol: string): string {
  return `var(--protocol-${protocol}, var(--text-muted))`;
}

/** The present value of a custom property such as "--accent", for a canvas. Too slow for every frame. */
export function themeValue(property: string): string {
  const style = getComputedStyle(document.documentElement);
  return style.getPropertyValue(property) || style.getPropertyValue('--text-muted');
}

function watchTheme(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  return () => observer.disconnect();
}

/** Renders again when the theme changes, so that a canvas can redraw. */
export function useThemeName(): ThemeName {
  return useSyncExternalStore(watchTheme, () => (document.documentElement.dataset.theme === 'dark' ? 'dark' : 'light'));
}
