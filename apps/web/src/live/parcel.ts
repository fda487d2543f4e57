import type { MeasuredBlock } from '@earshot/receiver/front-end.ts';

/**
 * A block on its way from the worklet to the worker, which sends it back to be filled again.
 * All its arrays are views of `buffer`, so it moves between the threads without a copy.
 */
export interface Parcel {
  readonly buffer: ArrayBuffer;
  readonly block: MeasuredBlock;
  /** The wall clock when the block was complete. */
  wallMs: number;
}

/** The worklet's last word. */
export const END_OF_INPUT = 'end';

/** An empty parcel with room for blocks of this shape. */
export function parcelFor({ audio, readings }: MeasuredBlock): Parcel {
  const arrays = [audio.wide, audio.voice, audio.low, ...readings];
  const whole = new Float32Array(arrays.reduce((sum, array) => sum + array.length, 0));
  let end = 0;
  const [wide, voice, low, ...rest] = arrays.map(({ length }) => whole.subarray(end, (end += length)));
  return {
    buffer: whole.buffer,
    block: { audio: { index: 0, wide, voice, low }, readings: rest, runOut: false },
    wallMs: 0,
  };
}

export function fillParcel(parcel: Parcel, { audio, readings, runOut }: MeasuredBlock, wallMs: number): void {
  const { block } = parcel;
  block.audio.index = audio.index;
  block.audio.wide.set(audio.wide);
  block.audio.voice.set(audio.voice);
  block.audio.low.set(audio.low);
  for (let i = 0; i < readings.length; i++) block.readings[i].set(readings[i]);
  block.runOut = runOut;
  parcel.wallMs = wallMs;
}
