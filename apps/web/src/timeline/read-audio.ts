import type { BaseRecord, Span } from '@earshot/protocols/record.ts';
import type { Clip } from './audio-history.ts';
import { recordingOf } from './recordings.ts';

/** As much of a stretch of a source as can still be had. */
export function readAudio(sourceId: string, span: Span, _channel?: BaseRecord['channel']): Promise<Clip | undefined> {
  return Promise.resolve(recordingOf(sourceId)?.audio?.read(span));
}
