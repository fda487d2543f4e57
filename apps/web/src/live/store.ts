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
  /** Absent when nothing runs in real time. */
  readonly phase?: 'starting' | 'running' | 'stopping';
  readonly feed?: 'device' | 'tab' | 'player';
  readonly devices?: readonly { readonly id: string; readonly label: string }[];
  readonly deviceId?: string;
  /** Why nothing is being heard just now, and what to do. */
  readonly trouble?: string;
  /** What is coming in, in the decoders' words. */
  readonly hearing?: string;
  /** The signal doctor's sentence. */
  readonly advice?: string;
}

export const useLive = create<LiveState>(() => ({}));

/** In decibels below full scale. Apart from the rest, because it changes with every block. */
export const useLevel = create(() => ({ rmsDb: -Infinity, peakDb: -Infinity }));
