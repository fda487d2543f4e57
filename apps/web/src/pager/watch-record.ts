import { MOST_NAME_CHARACTERS, withRule } from '@earshot/pager/configuration.ts';
import { type Rule, ruleFor, ruleInWords } from '@earshot/pager/rule.ts';
import { OptionError } from '@earshot/protocols/options.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { openView } from '../app/navigation.ts';
import { announce } from '../notices/store.ts';
import { askToNotify } from './notifications.ts';
import { useConfiguration } from './store.ts';

export function canWatch(record: DecodeRecord): boolean {
  return !record.masked?.includes('addresses') && ruleFor(record) !== undefined;
}

/** Makes the rule that watches for whomever the record calls, and says so. */
export function watchRecord(record: DecodeRecord, name = ''): void {
  const rule = ruleFor(record);
  if (!rule) return;
  try {
    saveRule({ ...rule, name: name.slice(0, MOST_NAME_CHARACTERS) });
    announce(`Watching for ${ruleInWords(rule)}.`, { label: 'Open the pager', run: () => openView('pager') });
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    announce(error.message);
  }
}

/** To be called from a click, since it may ask for permission to notify. Throws an `OptionError` if it cannot. */
export function saveRule(rule: Rule, old?: Rule): void {
  const { rules, notify } = useConfiguration.getState();
  useConfiguration.setState({ rules: withRule(rules, rule, old) });
  if (notify) void askToNotify();
}
