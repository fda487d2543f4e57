import { loadAliases } from './store.ts';

export function start(): void {
  void loadAliases();
}
