// A virtualised row cannot be a table row.
/* oxlint-disable jsx-a11y/prefer-tag-over-role, jsx-a11y/interactive-supports-focus */
import type { AliasBook } from '@earshot/logbook/aliases/book.ts';
import type { Line, RecordsLine } from '@earshot/logbook/search/listing.ts';
import type { ListeningGap, Session } from '@earshot/logbook/session.ts';
import { localClock, localDateAndClock } from '@earshot/logbook/wording.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import { type ComponentType, memo, type ReactNode } from 'react';
import { Icon, type IconName } from '../controls/icon.tsx';
import styles from './log-grid.module.css';
import { RecordCells } from './record-cells.tsx';

export interface RowActionsProps {
  line: RecordsLine;
  /** Only the current row's buttons are in the tab order. */
  tabIndex: number;
}

interface LineCellsProps {
  line: Line;
  book: AliasBook;
  columnCount: number;
  isCurrent: boolean;
  isOpen: boolean;
  isTicked: boolean;
  Actions?: ComponentType<RowActionsProps>;
  Extras?: ComponentType<RowActionsProps>;
  onToggle: (lineId: string) => void;
  onTick?: (lineId: string, asRange: boolean) => void;
}

const SESSION_KINDS: Readonly<Record<Session['kind'], { icon: IconName; verb: string }>> = {
  live: { icon: 'microphone', verb: '' },
  demo: { icon: 'play', verb: 'played' },
  replay: { icon: 'play', verb: 'played' },
  file: { icon: 'file', verb: 'read' },
  import: { icon: 'upload', verb: 'imported' },
  link: { icon: 'link', verb: '' },
};

function SessionHeading({ session: { kind, name, createdAtMs } }: { session: Session }): ReactNode {
  const { icon, verb } = SESSION_KINDS[kind];
  return (
    <>
      <Icon name={icon} size={14} />
      <strong>{visibleText(name)} </strong>
      {verb && <small>{`${verb} ${localDateAndClock(new Date(createdAtMs))}`}</small>}
    </>
  );
}

function GapNote({ gap: { fromMs, toMs, reason } }: { gap: ListeningGap }): ReactNode {
  return (
    <>
      <Icon name="warning" size={14} />
      {`Gap: nothing was heard from ${localClock(new Date(fromMs))} to ${localClock(new Date(toMs))}. ${reason}`}
    </>
  );
}

/** The cells of one row. While the log scrolls, only the rows that come into view are rendered. */
export const LineCells = memo(function LineCells(props: LineCellsProps): ReactNode {
  const { line, book, columnCount, isCurrent, isOpen, isTicked, Actions, Extras, onToggle, onTick } = props;
  if (line.kind !== 'records') {
    return (
      <div role="gridcell" aria-colspan={columnCount} className={styles.across}>
        {line.kind === 'session' ? <SessionHeading session={line.session} /> : <GapNote gap={line.gap} />}
      </div>
    );
  }
  const tabIndex = isCurrent ? 0 : -1;
  return (
    <>
      {onTick && (
        <div role="gridcell" className={styles.tick}>
          <input
            type="checkbox"
            aria-label="Choose this row"
            tabIndex={-1}
            checked={isTicked}
            onChange={({ nativeEvent }) => onTick(line.id, nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)}
          />
        </div>
      )}
      <RecordCells
        {...{ line, book, isOpen, tabIndex, onToggle }}
        extras={Extras && <Extras line={line} tabIndex={tabIndex} />}
      />
      {Actions && (
        <div role="gridcell" className={styles.actions}>
          <Actions line={line} tabIndex={tabIndex} />
        </div>
      )}
    </>
  );
});
