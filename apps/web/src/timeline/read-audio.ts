import type { BaseRecord, Span } from '@earshot/protocols/record.ts';
import type { Clip } from '@earshot/ui/timeline/scene.ts';
import { messageOf } from '../error-message.ts';
import { announceProblem } from '../notices/store.ts';
import { findSource } from '../sources/store.ts';
import { HISTORY_MINUTES } from './audio-history.ts';
import { askAudioWorker } from './audio-worker.ts';
import { recordingOf } from './recordings.ts';

export const NO_LONGER_HELD = `That audio is no longer held. Earshot keeps the last ${HISTORY_MINUTES} minutes of what it hears live.`;

/** The part of a span whose sound can still be had: all that was decoded of a file, the last minutes of the rest. */
export function audiblePart(sourceId: string, span: Span): Span | undefined {
  const recording = recordingOf(sourceId);
  const held =
    recording && findSource(sourceId)?.kind === 'file' ? { start: 0, end: recording.seconds } : recording?.audio?.span;
  if (!held) return undefined;
  const part = { start: Math.max(span.start, held.start), end: Math.min(span.end, held.end) };
  return part.end > part.start ? part : undefined;
}

/** As much of a span's sound as there is. Rejects if a file can no longer be read. */
export async function readAudio(
  sourceId: string,
  span: Span,
  channel?: BaseRecord['channel'],
): Promise<Clip | undefined> {
  const source = findSource(sourceId);
  if (source?.kind !== 'file' || !source.file) return recordingOf(sourceId)?.audio?.read(span);
  const { file } = source;
  const clip = await askAudioWorker((worker) => worker.readFile({ ...source, file }, span, channel));
  return clip.samples.length > 0 ? clip : undefined;
}

export function announceUnreadable(sourceId: string, error: unknown): void {
  announceProblem(
    `The audio of ${findSource(sourceId)?.name ?? 'a closed source'} could not be read. ${messageOf(error)}`,
  );
}
