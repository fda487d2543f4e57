// A virtualised row cannot be a table row.
/* oxlint-disable jsx-a11y/prefer-tag-over-role, jsx-a11y/interactive-supports-focus */
import type { AliasBook } from '@earshot/logbook/aliases/book.ts';
import type { Entry } from '@earshot/logbook/entry.ts';
import { type RecordsLine, timesSent } from '@earshot/logbook/search/listing.ts';
import { localClock, localDate, offsetText, snrText, whenText } from '@earshot/logbook/wording.ts';
import { describeRecord } from '@earshot/protocols/records.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import type { ReactNode } from 'react';
import { Icon } from '../controls/icon.tsx';
import { Badge } from '../controls/layout.tsx';
import { MarkedText } from '../controls/marked-text.tsx';
import { protocolColour } from '../theme.ts';
import { AliasName } from './alias-name.tsx';
import styles from './log-grid.module.css';

const isToday = (time: Date): boolean => localDate(time) === localDate(new Date());

function Time({ record }: { record: DecodeRecord }): ReactNode {
  if (record.time === undefined) return whenText(record) || '–';
  const time = new Date(record.time);
  return (
    <time dateTime={record.time} title={`${offsetText(record.start)} from the start`}>
      {!isToday(time) && <small>{localDate(time)} </small>}
      {localClock(time)}
    </time>
  );
}

function Party({ entry: { record, names = [] }, book }: { entry: Entry; book: AliasBook }): ReactNode {
  const { who, doubtfulWho } = describeRecord(record);
  const own = book.aliasesOf(record).filter(({ name }) => name !== '');
  const aliases = own.length > 0 ? own : names.map((name) => ({ name: visibleText(name) }));
  return (
    <span className={styles.party}>
      <span className={styles.address}>
        <MarkedText text={who} doubtful={doubtfulWho} />
      </span>{' '}
      {aliases.map((alias, i) => (
        <AliasName key={i} {...alias} />
      ))}
    </span>
  );
}

/** One text to many pagers lists them all. In any other folded row, the first record names everyone. */
function everyoneIn({ entries, summary }: RecordsLine): readonly Entry[] {
  if (summary !== undefined) return [];
  const byAddress = new Map<number, Entry>();
  for (const entry of entries) {
    if (entry.record.protocol !== 'pocsag') return [entries[0]];
    byAddress.set(entry.record.address, entry);
  }
  return [...byAddress.values()];
}

interface RecordCellsProps {
  line: RecordsLine;
  book: AliasBook;
  isOpen: boolean;
  tabIndex: number;
  extras: ReactNode;
  onToggle: (lineId: string) => void;
}

/** Time, protocol, who, what and quality. */
export function RecordCells({ line, book, isOpen, tabIndex, extras, onToggle }: RecordCellsProps): ReactNode {
  const { record } = line.entries[0];
  const { title, what, doubtfulWhat } = describeRecord(record);
  const times = timesSent(line).toLocaleString('en');
  return (
    <>
      <div role="gridcell" className={styles.time}>
        <Time record={record} />{' '}
      </div>
      <div role="gridcell" className={styles.protocol}>
        <Badge colour={protocolColour(record.protocol)}>{title}</Badge>{' '}
      </div>
      <div role="gridcell" className={styles.who}>
        {everyoneIn(line).map((entry) => (
          <Party key={entry.id} entry={entry} book={book} />
        ))}
      </div>
      <div role="gridcell" className={styles.what}>
        <span className={styles.message}>{line.summary ?? <MarkedText text={what} doubtful={doubtfulWhat} />}</span>{' '}
        {[line.squelch, record.channel].map(
          (tag) =>
            tag && (
              <small key={tag} className={styles.tag}>
                {tag}{' '}
              </small>
            ),
        )}
        {line.entries.length > 1 ? (
          <button
            type="button"
            className={styles.count}
            tabIndex={tabIndex}
            aria-expanded={isOpen}
            aria-label={`Sent ${times} times: list them`}
            onClick={() => onToggle(line.id)}
          >
            ×{times}
            <Icon name={isOpen ? 'up' : 'down'} size={12} />
          </button>
        ) : (
          times !== '1' && (
            <small className={styles.tag} title={`Sent ${times} times`}>
              ×{times}
            </small>
          )
        )}{' '}
        {extras}
      </div>
      <div role="gridcell" className={styles.quality}>
        {' '}
        {record.damaged && (
          <span className={styles.damaged}>
            <Icon name="warning" size={13} />
            damaged{' '}
          </span>
        )}
        {snrText(record) || '–'}
      </div>
    </>
  );
}
