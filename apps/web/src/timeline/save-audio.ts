import type { BaseRecord, Span } from '@earshot/protocols/record.ts';
import { lengthOf, widened } from '@earshot/ui/timeline/viewport.ts';
import { download } from '../download.ts';
import { announce, announceProblem } from '../notices/store.ts';
import { findSource } from '../sources/store.ts';
import { wavBlob } from '../wav-blob.ts';
import { clipName } from './clip-name.ts';
import { clockOf } from './clocks.ts';
import { announceUnreadable, audiblePart, NO_LONGER_HELD, readAudio } from './read-audio.ts';

/** A saved stretch is held whole in memory: this much takes 260 MB at 48 kHz. */
const MOST_MINUTES = 15;
/** A record is saved with what surrounds it, a POCSAG preamble at the slowest rate included, so that it decodes again. */
const SURROUNDINGS_SECONDS = 1.5;

export function saveRecord(sourceId: string, record: BaseRecord): Promise<void> {
  return saveStretch(sourceId, widened(record, SURROUNDINGS_SECONDS), record.channel);
}

export async function saveStretch(sourceId: string, span: Span, channel?: BaseRecord['channel']): Promise<void> {
  const source = findSource(sourceId);
  const part = audiblePart(sourceId, span);
  if (part && lengthOf(part) > 60 * MOST_MINUTES) {
    announceProblem(`At most ${MOST_MINUTES} minutes can be saved at once. Mark a shorter stretch.`);
    return;
  }
  try {
    const clip = await readAudio(sourceId, span, channel);
    if (!clip || !source) {
      announce(NO_LONGER_HELD);
      return;
    }
    if (clip.start > span.start + 0.001) announce('The start of that stretch is no longer held. The rest was saved.');
    const wav = wavBlob(clip.samples, clip.rateHz);
    download(clipName(source.name, clip.start, clockOf(sourceId).wallTimes?.originAt(clip.start)), wav);
  } catch (error) {
    announceUnreadable(sourceId, error);
  }
}
