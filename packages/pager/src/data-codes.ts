// The CM1481's own stun, release and re-configure codes are unpublished, so every code here is the user's.
import { OptionError } from '@earshot/protocols/options.ts';
import { ungroupData } from '@earshot/protocols/selcall/hsc.ts';
import type { SelcallRecord } from '@earshot/protocols/selcall/record.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';

export const CODE_ACTIONS = ['none', 'stun', 'release', 're-address'] as const;
export type CodeAction = (typeof CODE_ACTIONS)[number];

/** What the user calls some Selcall data, and what this pager does about it. */
export interface DataCode {
  /** What follows the B. To re-address, the new address is sent after it. */
  readonly data: string;
  readonly name: string;
  readonly action: CodeAction;
}

export interface Command {
  readonly code: DataCode;
  /** For `re-address`. */
  readonly newAddress?: string;
}

const MOST_DATA_CHARACTERS = 32;

/** Throws an `OptionError` for data that Selcall cannot carry. */
export function checkDataCode({ data, name = '', action = 'none' }: Partial<DataCode> & { data: string }): DataCode {
  const spelt = data.toUpperCase().replaceAll(/\s/g, '');
  if (!/^[0-9A-F]+$/.test(spelt) || spelt.length > MOST_DATA_CHARACTERS) {
    throw new OptionError(`Data is 1 to ${MOST_DATA_CHARACTERS} of the characters 0 to 9 and A to F, not "${data}".`);
  }
  return { data: spelt, name: visibleText(name.trim()), action };
}

/** The code that a record surely carries, with or without the CM1481's B after every fourth tone. */
export function commandIn(record: SelcallRecord, codes: readonly DataCode[]): Command | undefined {
  const { data, address = '', damaged } = record;
  if (data === undefined || damaged) return undefined;
  for (const heard of [data, ungroupData(data)]) {
    for (const code of codes) {
      if (!heard.startsWith(code.data)) continue;
      const rest = heard.slice(code.data.length);
      if (code.action !== 're-address' && rest === '') return { code };
      if (code.action === 're-address' && rest.length === address.length && /^\d+$/.test(rest)) {
        return { code, newAddress: rest };
      }
    }
  }
  return undefined;
}
