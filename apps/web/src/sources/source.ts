/** What the user has said about a recording, over what it says of itself. */
export interface Reading {
  /** For a file without a header. */
  readonly rateHz?: number;
  readonly iq?: boolean;
  /** From the centre of an IQ recording to the channel. */
  readonly offsetHz?: number;
  readonly channel?: 'left' | 'right' | 'mix';
  readonly startedAtMs?: number;
}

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
  readonly reading?: Reading;
  /** Known once a file's header is read, or the source has ended. */
  readonly durationSeconds?: number;
  /** How much of a file is decoded, from 0 to 1. */
  readonly progress?: number;
  /** Why it failed, in words for the user. */
  readonly problem?: string;
}
