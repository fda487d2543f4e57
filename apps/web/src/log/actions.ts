import { type Entry, type Logged, sourceIdsOf, toLogLine } from '@earshot/logbook/entry.ts';
import { entryId, type Session } from '@earshot/logbook/session.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { forgetVoices } from '../pager/kept-voices.ts';
import { updateSource } from '../sources/store.ts';
import type { Change } from './changes.ts';
import { inTurn, keep } from './keeper.ts';
import { logbook, useLog } from './store.ts';

/** A transaction of this many entries holds up new records for a fraction of a second. */
const ENTRIES_IN_A_TURN = 2000;

async function keepInBatches<T>(all: readonly T[], changeFor: (batch: T[]) => Change): Promise<void> {
  for (let first = 0; first < all.length; first += ENTRIES_IN_A_TURN) {
    const end = first + ENTRIES_IN_A_TURN;
    await inTurn(() => keep(changeFor(all.slice(first, end)), { isMoreToCome: end < all.length }));
  }
}

/** Rewrites a source's records, those still on their way to the store included. The same object back is no change. */
export function reviseRecords(sourceId: string, revise: (record: DecodeRecord) => DecodeRecord): void {
  void inTurn(async () => {
    const patches = logbook.entriesOf(sourceId).flatMap(({ id, record }) => {
      const revised = revise(record);
      return revised === record ? [] : { id, record: revised };
    });
    if (patches.length > 0) await keep({ kind: 'patch', patches });
  });
}

/** Gives a recording's records their wall-clock time. */
export function setStartTime(sourceId: string, startedAtMs: number): void {
  updateSource(sourceId, { startedAtMs });
  reviseRecords(sourceId, (record) => {
    const time = new Date(startedAtMs + Math.round(1000 * record.start)).toJSON();
    return time ? { ...record, time } : record;
  });
}

export function renameSession(id: string, name: string): Promise<void> {
  return inTurn(() => keep({ kind: 'patch-session', patch: { id, name } }));
}

export function newSession(kind: Session['kind'], name: string): Session {
  return { id: crypto.getRandomValues(new Uint32Array(3)).join('-'), kind, name, createdAtMs: Date.now(), gaps: [] };
}

export function asEntries({ id: sourceId }: Session, logged: readonly Logged[]): Entry[] {
  return logged.map((line, sequence) => ({ ...toLogLine(line, undefined), id: entryId(sourceId, sequence), sourceId }));
}

/** A session without entries is not kept. */
export function addSessions(sessions: readonly Session[], entries: readonly Entry[]): Promise<void> {
  return keepInBatches(entries, (batch) => {
    const ids = new Set(sourceIdsOf(batch));
    return { kind: 'add', sessions: sessions.filter(({ id }) => ids.has(id)), entries: batch };
  });
}

export function deleteSessions(ids: readonly string[]): Promise<void> {
  return inTurn(async () => {
    await forgetVoices(ids.flatMap((id) => logbook.entriesOf(id).map(({ record }) => record)));
    await keep({ kind: 'delete-sessions', ids });
  });
}

/** A session goes with its last record. */
export async function deleteEntries(entries: readonly Entry[]): Promise<void> {
  const ids = new Set(entries.map(({ id }) => id));
  await forgetVoices(entries.map(({ record }) => record));
  const { hasUnlisted, isLoading } = useLog.getState();
  await inTurn(async () => {
    const emptied = sourceIdsOf(entries).filter(
      (sourceId) => !hasUnlisted && !isLoading && logbook.entriesOf(sourceId).every(({ id }) => ids.has(id)),
    );
    if (emptied.length > 0) await keep({ kind: 'delete-sessions', ids: emptied });
  });
  const left = entries.filter(({ sourceId }) => logbook.session(sourceId)).map(({ id }) => id);
  await keepInBatches(left, (batch) => ({ kind: 'delete', ids: batch }));
}
