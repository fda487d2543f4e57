import type { Outage } from '../outages.ts';

/** What a feed is given to play into and to talk to. */
export interface FeedHost {
  readonly context: AudioContext;
  readonly input: AudioNode;
  /** Aborted when the session ends: let go of everything. */
  readonly signal: AbortSignal;
  setOutage(outage: Outage, holds: boolean): void;
  setVoiceProcessing(on: boolean): void;
  /** There will be no more sound. With a sentence, that is a failure. */
  end(problem?: string): void;
}

/** Where live sound comes from. */
export interface Feed {
  readonly name: string;
  /** The decoders are ready. */
  start?(): void;
  /** Goes over to another input, if the feed has a choice of them. */
  chooseDevice?(deviceId: string): void;
}

/** Rejects with a sentence for the user. */
export type OpenFeed = (host: FeedHost) => Promise<Feed>;
