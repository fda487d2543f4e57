import { redactRecord } from '@earshot/protocols/records.ts';
import type { AliasBook } from '../aliases/book.ts';
import type { LogLine } from '../entry.ts';

/** What to leave out of the records that are passed on. */
export interface Privacy {
  readonly text: boolean;
  readonly addresses: boolean;
  readonly names: boolean;
}

/** The line as its receiver will have it, with the sender's names written in. */
export function forSharing(line: LogLine, privacy: Privacy, aliases: AliasBook): LogLine {
  const { record: whole, names: carried = [], input, ...counts } = line;
  const withoutText = privacy.text ? redactRecord(whole, 'text') : whole;
  const record = privacy.addresses ? redactRecord(withoutText, 'addresses') : withoutText;
  // A recording's name often holds a talkgroup or a place.
  if (privacy.addresses || privacy.names) return { record, ...counts };
  // A carried name can be that of a status, which is message text.
  const own = aliases.namesOf(record);
  const names = own.length > 0 || privacy.text ? own : carried;
  return { record, ...counts, ...(names.length > 0 && { names }), ...(input !== undefined && { input }) };
}
