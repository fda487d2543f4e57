import type { Entry } from '@earshot/logbook/entry.ts';
import { create } from 'zustand';

export type LogDialog =
  | { readonly kind: 'name' | 'share' | 'export' | 'delete'; readonly entries: readonly Entry[] }
  | { readonly kind: 'sessions' };

export const useLogDialog = create<{ readonly dialog?: LogDialog }>(() => ({}));

export function openDialog(dialog: LogDialog): void {
  useLogDialog.setState({ dialog });
}

export function closeDialog(): void {
  useLogDialog.setState({ dialog: undefined });
}
