import type { Span } from '@earshot/protocols/record.ts';
import type { Exposure } from './exposure.ts';
import type { Item, Lane } from './lanes.ts';
import type { Layer } from './spectrogram.ts';
import type { WallTimes } from './wall-times.ts';

/** A stretch of a source's sound. */
export interface Clip {
  readonly samples: Float32Array;
  readonly rateHz: number;
  /** The time of the first sample, in seconds from the start of the source. */
  readonly start: number;
}

/** All that one frame of the timeline shows. Times are in seconds from the start of the source. */
export interface Scene {
  readonly view: Span;
  /** The view keeps up with a live source. */
  readonly following: boolean;
  /** The next frame will differ, even if nothing new arrives. */
  readonly moving: boolean;
  readonly totalSeconds: number;
  /** Less than the total while a file is still being decoded. */
  readonly heardSeconds: number;
  readonly wallTimes?: WallTimes;
  /** Where a live source heard nothing, and for how long by the wall clock. */
  readonly gaps: readonly { readonly seconds: number; readonly lengthSeconds: number }[];
  readonly layers: readonly Layer[];
  readonly exposure: Pick<Exposure, 'brightest' | 'tallest'>;
  /** The samples under a close view. */
  readonly clip?: Clip;
  readonly lanes: readonly Lane[];
  readonly selected?: Item;
  /** What the user has marked: a stretch, or with no length, a place to play from. */
  readonly stretch?: Span;
  readonly playhead?: number;
}

/** What the user asks of the timeline, by pointer, key or button. */
export interface Intents {
  /** About a share of the width, or else about what is selected. A factor above 1 shows more time. */
  zoom: (factor: number, share?: number) => void;
  pan: (widths: number) => void;
  centre: (seconds: number) => void;
  frame: (span: Span) => void;
  fit: () => void;
  /** Stops the scrolling, or goes back to the present. */
  follow: (on: boolean) => void;
  mark: (stretch: Span | undefined) => void;
  select: (item: Item | undefined) => void;
  step: (direction: 1 | -1) => void;
  togglePlay: () => void;
}
