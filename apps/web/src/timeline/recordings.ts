import { COLUMN_BYTES } from '@earshot/ui/timeline/columns.ts';
import { Exposure } from '@earshot/ui/timeline/exposure.ts';
import { type Retention, Spectrogram } from '@earshot/ui/timeline/spectrogram.ts';
import { LONGEST_DETAIL_SECONDS } from './analyse.ts';
import { AudioHistory } from './audio-history.ts';
import type { Recorded } from './recorder.ts';

/** 2 MB a layer, and one more layer each time the listening has gone on twice as long. */
const LIVE_RETENTION: Retention = { pagesPerLayer: 32, whenFull: 'forget-oldest' };
/** 16 MB in all, however long the file. */
const FILE_RETENTION: Retention = { pagesPerLayer: 128, whenFull: 'leave-to-coarser' };
const LIVE_EXPOSURE_SECONDS = 120;
/** For all sources together. Past it, the oldest give up their detail and their audio. */
const BUDGET_BYTES = 160e6;

/** What the timeline keeps of one source. */
export class Recording {
  readonly spectrogram: Spectrogram;
  readonly exposure: Exposure;
  audio: AudioHistory | undefined;
  seconds = 0;

  constructor(private readonly live: boolean) {
    this.spectrogram = new Spectrogram(live ? LIVE_RETENTION : FILE_RETENTION);
    this.exposure = new Exposure(live ? LIVE_EXPOSURE_SECONDS : Infinity);
  }

  get sizeBytes(): number {
    return this.spectrogram.sizeBytes + (this.audio?.sizeBytes ?? 0);
  }

  add({ columns, audio }: Recorded): void {
    this.spectrogram.add(columns);
    this.exposure.add(columns);
    if (audio) (this.audio ??= new AudioHistory()).add(audio);
    const endColumn = columns.first + columns.bytes.length / COLUMN_BYTES;
    this.seconds = Math.max(this.seconds, endColumn * columns.columnSeconds);
  }

  /** Frees some memory, if any can be. */
  shrink(): boolean {
    const { spectrogram, sizeBytes } = this;
    if (spectrogram.coarsen()) return true;
    this.audio = undefined;
    // All of a short file's picture can be worked out again.
    if (!this.live && this.seconds <= LONGEST_DETAIL_SECONDS) spectrogram.clear();
    return this.sizeBytes < sizeBytes;
  }
}

/** The one that grew last comes last. */
const recordings = new Map<string, Recording>();
const watchers = new Set<(sourceId: string) => void>();
let totalBytes = 0;
/** Never shrunk, however many files are opened meanwhile. */
let listeningId: string | undefined;

export function recordingOf(sourceId: string): Recording | undefined {
  return recordings.get(sourceId);
}

/** Calls back whenever a recording changes. Returns the way to stop. */
export function watchRecordings(watcher: (sourceId: string) => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

export function keepRecorded(sourceId: string, chunk: Recorded): void {
  const recording = recordings.get(sourceId) ?? new Recording(chunk.live);
  recordings.delete(sourceId);
  recordings.set(sourceId, recording);
  totalBytes -= recording.sizeBytes;
  recording.add(chunk);
  totalBytes += recording.sizeBytes;
  if (chunk.live) listeningId = sourceId;
  for (const [olderId, older] of recordings) {
    if (totalBytes <= BUDGET_BYTES || older === recording) break;
    if (olderId === listeningId) continue;
    totalBytes -= older.sizeBytes;
    while (totalBytes + older.sizeBytes > BUDGET_BYTES && older.shrink());
    totalBytes += older.sizeBytes;
  }
  for (const watcher of watchers) watcher(sourceId);
}

export function forgetRecorded(sourceId: string): void {
  totalBytes -= recordings.get(sourceId)?.sizeBytes ?? 0;
  recordings.delete(sourceId);
  for (const watcher of watchers) watcher(sourceId);
}
