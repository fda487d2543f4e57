import type { SelcallRecord } from '@earshot/protocols/selcall/record.ts';

/** The CM1481 gives up on an over-air transaction after this long. */
export const EXCHANGE_SECONDS = 15;

/** An address with data, and the Selcall that was heard in answer. */
export interface Exchange {
  readonly command: SelcallRecord;
  readonly replies: readonly SelcallRecord[];
}

/**
 * Takes the records of one source. Nothing in a reply says what it answers, so all Selcall within the time limit
 * counts, as on a channel that the base holds for the transaction.
 */
export function groupExchanges(records: readonly SelcallRecord[]): Exchange[] {
  const exchanges: { command: SelcallRecord; replies: SelcallRecord[] }[] = [];
  for (const record of records.toSorted((a, b) => a.start - b.start)) {
    const latest = exchanges.findLast(({ command }) => command.channel === record.channel);
    if (latest && record.start - latest.command.end <= EXCHANGE_SECONDS) latest.replies.push(record);
    else if (record.address !== undefined && record.data) exchanges.push({ command: record, replies: [] });
  }
  return exchanges;
}
