import type { Entry } from '../entry.ts';
import type { ListeningGap, Session } from '../session.ts';

/** A record, or several that say the same. */
export interface RecordsLine {
  readonly kind: 'records';
  readonly id: string;
  /** The first stands for them all. */
  readonly entries: readonly Entry[];
  /** What the records have in common, where they do not say the same: they are a site's routine broadcasts. */
  readonly summary?: string;
  /** The CTCSS tones or DCS codes of their transmissions, such as "CTCSS 88.5". */
  readonly squelch?: string;
  /** It is one of the folded row above, which the user has opened. */
  readonly isMember?: boolean;
}

export type Line =
  | RecordsLine
  | { readonly kind: 'session'; readonly id: string; readonly session: Session }
  | { readonly kind: 'gap'; readonly id: string; readonly gap: ListeningGap };

export interface Listing {
  readonly lines: readonly Line[];
  readonly recordCount: number;
  /** Records that match, but are of hidden addresses or are keep-alive. */
  readonly hiddenCount: number;
}

/** Puts the members of each opened row after it. */
export function withMembers(lines: readonly Line[], openedIds: ReadonlySet<string>): readonly Line[] {
  if (openedIds.size === 0) return lines;
  const opened: Line[] = [];
  for (const line of lines) {
    opened.push(line);
    if (line.kind !== 'records' || line.entries.length === 1 || !openedIds.has(line.id)) continue;
    for (const entry of line.entries) {
      opened.push({ kind: 'records', id: `${entry.id}/member`, entries: [entry], isMember: true });
    }
  }
  return opened;
}

export function entriesIn(lines: readonly Line[]): Entry[] {
  return lines.flatMap((line) => (line.kind === 'records' && !line.isMember ? line.entries : []));
}

/** How often it was sent. */
export function timesSent({ entries }: RecordsLine): number {
  return entries.reduce((sum, { repeats = 0 }) => sum + 1 + repeats, 0);
}
