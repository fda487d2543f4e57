import type { Entry } from '@earshot/logbook/entry.ts';
import { entriesIn, type Listing } from '@earshot/logbook/search/listing.ts';
import type { Query } from '@earshot/logbook/search/query.ts';
import { counted } from '@earshot/logbook/wording.ts';
import { Button, IconButton } from '@earshot/ui/controls/button.tsx';
import { Field } from '@earshot/ui/controls/field.tsx';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { openDialog } from './dialog-store.ts';
import { ImportButton } from './import-button.tsx';
import styles from './panel.module.css';
import { useLogPreferences } from './preferences.ts';
import { refineQuery, useLog } from './store.ts';

const FilterFields = lazy(() => import('@earshot/ui/log/filter-fields.tsx'));

interface ToolbarProps {
  query: Query;
  listing: Listing;
  /** The listed records that are ticked. */
  chosen: readonly Entry[];
  isReadOnly: boolean;
  onUntick: () => void;
}

function refine({ hideKeepAlive, ...change }: Query): void {
  if (hideKeepAlive === undefined) refineQuery(change);
  else useLogPreferences.setState({ hideKeepAlive });
}

export function Toolbar({ query, listing, chosen, isReadOnly, onUntick }: ToolbarProps): ReactNode {
  const { sessions, entries, isLoading } = useLog();
  const [areFiltersOpen, setAreFiltersOpen] = useState(false);
  const { recordCount, hiddenCount } = listing;
  const { text = '', hideKeepAlive: _hideKeepAlive, ...filters } = query;
  const filterCount = isReadOnly
    ? 0
    : Object.values(filters).filter((value) => value !== undefined && value !== false).length;
  const act = (kind: 'share' | 'export' | 'delete'): void =>
    openDialog({ kind, entries: chosen.length > 0 ? chosen : entriesIn(listing.lines) });

  const isNarrowed = !isReadOnly && recordCount + hiddenCount < entries.length;
  const tally = [
    isNarrowed
      ? `${recordCount.toLocaleString('en')} of ${counted(entries.length, 'record')}`
      : counted(recordCount, 'record'),
    hiddenCount > 0 && `${hiddenCount.toLocaleString('en')} hidden`,
    isLoading && 'loading…',
  ];
  function clear(): void {
    useLog.setState({ query: {} });
    setAreFiltersOpen(false);
  }

  return (
    <div className={styles.tools}>
      <div className={styles.toolbar}>
        <Field
          label="Search the log"
          hideLabel
          type="search"
          placeholder="Search"
          className={styles.search}
          value={text}
          onChange={(typed) => refineQuery({ text: typed })}
        />
        <Button icon="filter" aria-expanded={areFiltersOpen} onClick={() => setAreFiltersOpen(!areFiltersOpen)}>
          Filters{filterCount > 0 && ` (${filterCount})`}
        </Button>
        {filterCount > 0 && <IconButton icon="close" label="Clear the filters" onClick={clear} />}
        <span className={styles.tally}>{tally.filter(Boolean).join(', ')}</span>
        {chosen.length > 0 && (
          <Button size="small" icon="close" title="Untick them" aria-pressed onClick={onUntick}>
            {chosen.length.toLocaleString('en')} chosen
          </Button>
        )}
        <div className={styles.commands}>
          <Button variant="quiet" icon="link" disabled={recordCount === 0} onClick={() => act('share')}>
            <span>Share</span>
          </Button>
          <Button variant="quiet" icon="download" disabled={recordCount === 0} onClick={() => act('export')}>
            <span>Export</span>
          </Button>
          {!isReadOnly && (
            <>
              <ImportButton icon="upload">
                <span>Import</span>
              </ImportButton>
              <Button variant="quiet" icon="clock" onClick={() => openDialog({ kind: 'sessions' })}>
                <span>Sessions</span>
              </Button>
              <IconButton
                icon="trash"
                label={chosen.length > 0 ? 'Delete the chosen records' : 'Delete the listed records'}
                disabled={recordCount === 0}
                onClick={() => act('delete')}
              />
            </>
          )}
        </div>
      </div>
      <Suspense>{areFiltersOpen && <FilterFields query={query} sessions={sessions} onChange={refine} />}</Suspense>
    </div>
  );
}
