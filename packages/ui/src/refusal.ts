import { OptionError } from '@earshot/protocols/options.ts';

/** Does something, and gives the reason if what the user typed was refused. */
export function refusalOf(action: () => unknown): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof OptionError) return error.message;
    throw error;
  }
}
