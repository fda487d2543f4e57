import { MAX_LOG_RECORDS } from '@earshot/logbook/import/limits.ts';
import { entriesIn, type Listing } from '@earshot/logbook/search/listing.ts';
import type { Query } from '@earshot/logbook/search/query.ts';
import { counted } from '@earshot/logbook/wording.ts';
import { Button } from '@earshot/ui/controls/button.tsx';
import { Empty, Row } from '@earshot/ui/controls/layout.tsx';
import { Notice } from '@earshot/ui/controls/notice.tsx';
import { LogGrid } from '@earshot/ui/log/log-grid.tsx';
import { lazy, type ReactNode, Suspense, useCallback, useMemo, useState } from 'react';
import { useAliases } from '../aliases/store.ts';
import { showSource, useSources } from '../sources/store.ts';
import { useLogDialog } from './dialog-store.ts';
import styles from './panel.module.css';
import { useLogPreferences } from './preferences.ts';
import { onRowKey, RowActions, RowExtras } from './row-actions.tsx';
import { logbook, useLog } from './store.ts';
import { Toolbar } from './toolbar.tsx';

const LogDialogs = lazy(() => import('./dialogs.tsx'));

function useListing(query: Query): Listing {
  const { book } = useAliases();
  const entries = useLog((log) => log.entries);
  const liveId = useSources(
    ({ sources }) => sources.find(({ kind, state }) => kind !== 'file' && state === 'running')?.id,
  );
  // The logbook changes in place; `entries` is new whenever it has.
  // oxlint-disable-next-line react-hooks/exhaustive-deps
  return useMemo(() => logbook.list(query, book, liveId), [entries, query, book, liveId]);
}

function select(entryId: string | undefined): void {
  const entry = entryId === undefined ? undefined : logbook.entry(entryId);
  if (entry) showSource(entry.sourceId);
  useLog.getState().select(entryId);
}

function whyEmpty({ hiddenCount }: Listing): string {
  if (logbook.size === 0) return 'Whatever is decoded is listed here, and kept.';
  return hiddenCount > 0 ? 'All that matches is hidden: see Filters.' : 'No record matches.';
}

function LinkBanner(): ReactNode {
  const action = (
    <Row>
      <Button
        size="small"
        variant="primary"
        onClick={() => void import('./link.ts').then(({ keepLink }) => keepLink())}
      >
        Keep them
      </Button>
      <Button size="small" onClick={() => void import('./link.ts').then(({ closeLink }) => closeLink())}>
        Close
      </Button>
    </Row>
  );
  return <Notice action={action}>These records came in a link. They are read-only, and not in your log.</Notice>;
}

export default function LogView(): ReactNode {
  const { sessions, selectedId, hasUnlisted, query: typedQuery } = useLog();
  const { book } = useAliases();
  const { dialog } = useLogDialog();
  const { hideKeepAlive } = useLogPreferences();
  const query = useMemo(() => ({ ...typedQuery, hideKeepAlive }), [typedQuery, hideKeepAlive]);
  const listing = useListing(query);

  const [tickedIds, setTickedIds] = useState<ReadonlySet<string>>(new Set());
  const onTick = useCallback((ids: readonly string[], isTicked: boolean) => {
    setTickedIds((before) => {
      const after = new Set(before);
      for (const id of ids) after[isTicked ? 'add' : 'delete'](id);
      return after;
    });
  }, []);
  const chosen = useMemo(
    () => (tickedIds.size === 0 ? [] : entriesIn(listing.lines).filter(({ id }) => tickedIds.has(id))),
    [listing, tickedIds],
  );

  const linkIds = sessions.flatMap(({ id, kind }) => (kind === 'link' ? id : []));
  const isReadOnly = query.sessionIds?.some((id) => linkIds.includes(id)) ?? false;
  return (
    <section aria-label="Logbook" className={styles.panel}>
      <div className={styles.notices}>
        {linkIds.length > 0 && <LinkBanner />}
        {hasUnlisted && (
          <Notice>
            The log lists at most {counted(MAX_LOG_RECORDS, 'record')}. Older ones are kept: export them under Sessions.
          </Notice>
        )}
      </div>
      <Toolbar {...{ query, listing, chosen, isReadOnly }} onUntick={() => setTickedIds(new Set())} />
      {listing.lines.length === 0 ? (
        <Empty>{whyEmpty(listing)}</Empty>
      ) : (
        <LogGrid
          label="Log"
          lines={listing.lines}
          followKey={query}
          Actions={RowActions}
          Extras={RowExtras}
          onSelect={select}
          {...{ book, selectedId, tickedIds, onTick, onRowKey }}
        />
      )}
      <Suspense>{dialog && <LogDialogs dialog={dialog} />}</Suspense>
    </section>
  );
}
