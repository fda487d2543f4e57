import { keepRecorded } from '../timeline/recordings.ts';
import { emitRecords, sourceEvents } from './events.ts';
import type { Findings } from './findings.ts';
import type { Source } from './source.ts';
import { findSource, updateSource } from './store.ts';

export function publishStart(sourceId: string, change: Partial<Source> = {}): void {
  updateSource(sourceId, { ...change, state: 'running', recordCount: 0 });
  const source = findSource(sourceId);
  if (source) sourceEvents.emit('started', source);
}

export function publishFindings(sourceId: string, { records, observations, recorded }: Findings): void {
  for (const chunk of recorded) keepRecorded(sourceId, chunk);
  if (observations.length > 0) sourceEvents.emit('observations', sourceId, observations);
  if (records.length === 0) return;
  const passed = emitRecords(sourceId, records);
  updateSource(sourceId, { recordCount: (findSource(sourceId)?.recordCount ?? 0) + passed });
}

export function publishEnd(sourceId: string, change: Partial<Source> & Pick<Source, 'state'>): void {
  updateSource(sourceId, change);
  const source = findSource(sourceId);
  // A file that could not be opened never started.
  if (source?.recordCount !== undefined) sourceEvents.emit('ended', source);
}
