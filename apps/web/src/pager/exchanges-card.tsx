import type { Entry } from '@earshot/logbook/entry.ts';
import { groupBy } from '@earshot/logbook/group-by.ts';
import { type Exchange, groupExchanges } from '@earshot/pager/exchanges.ts';
import type { SelcallRecord } from '@earshot/protocols/selcall/record.ts';
import { ExchangeList } from '@earshot/ui/pager/exchange-list.tsx';
import { type ReactNode, useMemo } from 'react';
import { openView } from '../app/navigation.ts';
import { useLog } from '../log/store.ts';
import { useConfiguration } from './store.ts';

const MOST_SHOWN = 100;

/** Made from the log, so recordings and earlier visits have theirs too. */
export function ExchangesCard(): ReactNode {
  const entries = useLog((log) => log.entries);
  const codes = useConfiguration(({ dataCodes }) => dataCodes);
  const exchanges = useMemo(() => latestExchanges(entries), [entries]);
  const show = (record: SelcallRecord): void => {
    useLog.getState().select(entries.find((entry) => entry.record === record)?.id);
    openView('monitor');
  };
  return <ExchangeList exchanges={exchanges} codes={codes} onShow={show} />;
}

function latestExchanges(entries: readonly Entry[]): Exchange[] {
  const calls = entries.flatMap(({ sourceId, record }) => (record.protocol === 'selcall' ? { sourceId, record } : []));
  return [...groupBy(calls, ({ sourceId }) => sourceId).values()]
    .flatMap((own) => groupExchanges(own.map(({ record }) => record)))
    .slice(-MOST_SHOWN)
    .reverse();
}
