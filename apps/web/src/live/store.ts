import { create } from 'zustand';

/** The audio graph of the source that is running in real time. */
export interface LiveGraph {
  readonly sourceId: string;
  readonly context: AudioContext;
  /** The radio's audio in mono. The node stays the same when the device changes. */
  readonly input: AudioNode;
  /** A microphone or line input, which may hear the loudspeakers. */
  readonly isMicrophone: boolean;
}

interface LiveState {
  readonly graph?: LiveGraph;
}

export const useLive = create<LiveState>(() => ({}));
