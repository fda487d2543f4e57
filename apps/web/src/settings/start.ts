import { useSettings } from './store.ts';

/** Keeps the page in the chosen theme. */
export function start(): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  const apply = (): void => {
    const { theme } = useSettings.getState();
    const systemTheme = systemIsDark.matches ? 'dark' : 'light';
    document.documentElement.dataset.theme = theme === 'system' ? systemTheme : theme;
  };
  apply();
  systemIsDark.addEventListener('change', apply);
  useSettings.subscribe(apply);
}
