import type { RecordingInfo, RecordingOptions } from '@earshot/receiver/recordings/recording.ts';

/** What the user has said about a recording, over what it says of itself. */
export type Reading = RecordingOptions;

/** One live listen, demo or opened file. Its records count their seconds from its start. */
export interface Source {
  /** Unique across visits and tabs. */
  readonly id: string;
  /** All but `file` run in real time through the worklet; a `replay` is a file played as if live. */
  readonly kind: 'live' | 'demo' | 'replay' | 'file';
  readonly name: string;
  readonly state: 'queued' | 'running' | 'done' | 'cancelled' | 'failed';
  /** The wall clock at the first sample, where it is known. */
  readonly startedAtMs?: number;
  readonly file?: File;
  /** Files that belong with it, such as a SigMF description. */
  readonly neighbours?: readonly File[];
  readonly reading?: Reading;
  /** What the file turned out to be. */
  readonly info?: RecordingInfo;
  /** Known once a file's header is read, or the source has ended. */
  readonly durationSeconds?: number;
  /** How much of a file is decoded, from 0 to 1. */
  readonly progress?: number;
  /** Why it failed, in words for the user. */
  readonly problem?: string;
  /** It failed only for want of a sample rate. */
  readonly needsRate?: boolean;
  /** What the signal doctor and the file's reader have to say. */
  readonly notes?: readonly string[];
  /** Present once it has started. */
  readonly recordCount?: number;
}

export function isBusy({ state }: Source): boolean {
  return state === 'queued' || state === 'running';
}
