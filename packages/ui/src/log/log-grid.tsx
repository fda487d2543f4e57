// The rows are placed by a virtualiser, which a table's layout does not allow; the grid takes the keys for them all.
/* oxlint-disable jsx-a11y/prefer-tag-over-role, jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus */
import type { AliasBook } from '@earshot/logbook/aliases/book.ts';
import { type Line, type RecordsLine, withMembers } from '@earshot/logbook/search/listing.ts';
import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import {
  type ComponentType,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useCallback,
  useEffect,
  useEffectEvent,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import { classNames } from '../class-names.ts';
import { Button } from '../controls/button.tsx';
import styles from './log-grid.module.css';
import { LineCells, type RowActionsProps } from './log-line.tsx';
import { rowAfterKey, rowOfEntry } from './row-keys.ts';
import { useFollowing } from './use-following.ts';

const ROW_PX = 33;
const HEADER_PX = 28;

interface LogGridProps {
  label: string;
  lines: readonly Line[];
  book: AliasBook;
  /** Starts at the last row and stays there as rows arrive. Each new value sends it back there. */
  followKey?: unknown;
  selectedId?: string;
  onSelect?: (entryId: string | undefined) => void;
  tickedIds?: ReadonlySet<string>;
  onTick?: (entryIds: readonly string[], isTicked: boolean) => void;
  Actions?: ComponentType<RowActionsProps>;
  /** Shown after a row's message. */
  Extras?: ComponentType<RowActionsProps>;
  /** For a key that the grid has no use for. Returns whether it was used. */
  onRowKey?: (key: string, line: RecordsLine) => boolean;
}

const idsIn = (line: Line): string[] => (line.kind === 'records' ? line.entries.map(({ id }) => id) : []);

function isTickedIn(tickedIds: ReadonlySet<string> | undefined, line: Line): boolean {
  return line.kind === 'records' && line.entries.every(({ id }) => tickedIds?.has(id));
}

export function LogGrid(props: LogGridProps): ReactNode {
  const { label, book, followKey, selectedId, onSelect, tickedIds, onTick, Actions, Extras, onRowKey } = props;
  const box = useRef<HTMLDivElement>(null);
  const gridId = useId();
  const [openedIds, setOpenedIds] = useState<ReadonlySet<string>>(new Set());
  const [pickedLineId, setPickedLineId] = useState<string>();
  const lines = useMemo(() => withMembers(props.lines, openedIds), [props.lines, openedIds]);
  const current = useMemo(() => rowOfEntry(lines, selectedId, pickedLineId), [lines, selectedId, pickedLineId]);

  // oxlint-disable-next-line react/incompatible-library -- The warning is for React Compiler, which is not used.
  const virtualizer = useVirtualizer({
    count: lines.length,
    getScrollElement: () => box.current,
    getItemKey: useCallback((index: number) => lines.at(index)?.id ?? index, [lines]),
    estimateSize: () => ROW_PX,
    overscan: 6,
    paddingStart: HEADER_PX,
    scrollPaddingStart: HEADER_PX,
    useFlushSync: false,
    // The current row stays in the document, since the keyboard's focus points at it.
    rangeExtractor: useCallback<typeof defaultRangeExtractor>(
      (range) => [...new Set([...defaultRangeExtractor(range), current])].filter((i) => i >= 0).sort((a, b) => a - b),
      [current],
    ),
  });
  const heightPx = virtualizer.getTotalSize();
  const { isFollowing, setFollowing } = useFollowing(box, heightPx, followKey !== undefined);
  useEffect(() => setFollowing(followKey !== undefined), [followKey, setFollowing]);

  const revealCurrent = useEffectEvent(() => {
    if (current < 0) return;
    if (current < (virtualizer.range?.startIndex ?? 0)) setFollowing(false);
    virtualizer.scrollToIndex(current);
  });
  useEffect(() => revealCurrent(), [selectedId, pickedLineId]);

  const toggle = useCallback((lineId: string) => {
    setOpenedIds((ids) => new Set(ids.has(lineId) ? [...ids].filter((id) => id !== lineId) : [...ids, lineId]));
  }, []);

  const lastTickedId = useRef<string>(undefined);
  const tick = useCallback(
    (lineId: string, asRange: boolean) => {
      const [index, anchor] = [lineId, lastTickedId.current].map((id) => lines.findIndex((line) => line.id === id));
      const other = asRange && anchor >= 0 ? anchor : index;
      lastTickedId.current = lineId;
      const range = lines.slice(Math.min(index, other), Math.max(index, other) + 1);
      onTick?.(range.flatMap(idsIn), !isTickedIn(tickedIds, lines[index]));
    },
    [lines, onTick, tickedIds],
  );

  function pick(line: Line): void {
    setPickedLineId(line.id);
    onSelect?.(idsIn(line)[0]);
  }

  function onClick(event: MouseEvent, line: Line): void {
    if (line.kind !== 'records' || (event.target as Element).closest('button, input')) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey) tick(line.id, event.shiftKey);
    else pick(line);
  }

  function actOnKey({ key, shiftKey }: KeyboardEvent): boolean {
    const [next, line] = [rowAfterKey(lines, current, key), lines[current]];
    if (next !== undefined) pick(lines[next]);
    else if (current < 0 || line.kind !== 'records') return false;
    else if (key === 'Escape') onSelect?.(undefined);
    else if (key === ' ') tick(line.id, shiftKey);
    else if (key === (openedIds.has(line.id) ? 'ArrowLeft' : 'ArrowRight')) toggle(line.id);
    else return onRowKey?.(key, line) ?? false;
    return true;
  }

  const headings = [onTick && 'Chosen', 'Time', 'Protocol', 'Who', 'What', 'Quality', Actions && 'Actions'];
  const columns = headings.filter((heading) => heading !== undefined);
  return (
    <div className={styles.frame}>
      <div
        ref={box}
        role="grid"
        aria-label={label}
        aria-rowcount={lines.length + 1}
        aria-activedescendant={current < 0 ? undefined : `${gridId}-${current}`}
        tabIndex={0}
        className={classNames(styles.grid, onTick && styles.withTicks, Actions && styles.withActions)}
        onKeyDown={(event) => {
          const isPlain = event.target === event.currentTarget && !event.altKey && !event.ctrlKey && !event.metaKey;
          if (onSelect && isPlain && actOnKey(event)) event.preventDefault();
        }}
      >
        <div role="rowgroup" className={styles.rows} style={{ height: heightPx }}>
          <div role="row" aria-rowindex={1} className={styles.header}>
            {columns.map((heading) => (
              <div key={heading} role="columnheader" data-column={heading}>
                <span>{heading}</span>
              </div>
            ))}
          </div>
          {virtualizer.getVirtualItems().map(({ index, key, start }) => {
            const line = lines[index];
            return (
              <div
                key={key}
                ref={virtualizer.measureElement}
                id={`${gridId}-${index}`}
                role="row"
                aria-rowindex={index + 2}
                aria-selected={onSelect && line.kind === 'records' ? index === current : undefined}
                data-index={index}
                className={classNames(styles[line.kind], line.kind === 'records' && line.isMember && styles.member)}
                style={{ transform: `translateY(${start}px)` }}
                onClick={(event) => onClick(event, line)}
              >
                <LineCells
                  {...{ line, book, Actions, Extras }}
                  columnCount={columns.length}
                  isCurrent={index === current}
                  isOpen={openedIds.has(line.id)}
                  isTicked={isTickedIn(tickedIds, line)}
                  onToggle={toggle}
                  onTick={onTick && tick}
                />
              </div>
            );
          })}
        </div>
      </div>
      {followKey !== undefined && !isFollowing && (
        <Button size="small" icon="down" className={styles.newest} onClick={() => setFollowing(true)}>
          Newest
        </Button>
      )}
    </div>
  );
}
