import { dbToPower } from '@earshot/dsp/levels.ts';
import { signed } from '../signed.ts';
import { BIN_HZ, BINS, STEPS_PER_DB } from './columns.ts';
import type { Item } from './lanes.ts';
import { isWithin, type Layout } from './layout.ts';
import type { Scene } from './scene.ts';
import { choosePatches } from './spectrogram.ts';
import { nearestTableTone } from './table-tones.ts';
import { clockText, elapsedText } from './time-labels.ts';

/** A pixel is some 15 Hz, far coarser than the tables, so the cursor settles on a tone within this reach. */
const REACH_PX = 6;
const REACH_ALONG_PX = 3;
/** Noise seldom stands this far over the mean of its neighbourhood. */
const PEAK_PROMINENCE = 14 * STEPS_PER_DB;
const NEIGHBOURHOOD_BINS = 16;
/** Half the main lobe of the usual 32 ms window. */
const LOBE_BINS = 4;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** What lies under the cursor. */
export interface Reading {
  readonly seconds: number;
  readonly frequencyHz?: number;
  readonly item?: Item;
}

export function readAt({ x, y }: Point, layout: Layout, scene: Scene): Reading {
  const seconds = layout.timeAt(x);
  const reachSeconds = REACH_ALONG_PX * layout.pixelSeconds;
  const near = { start: seconds - reachSeconds, end: seconds + reachSeconds };
  const distance = ({ start, end }: Pick<Item, 'start' | 'end'>): number => Math.max(start - seconds, seconds - end, 0);

  if (!isWithin(layout.waterfall, y)) {
    const lane = scene.lanes.find((_, row) => isWithin(layout.lanes[row], y));
    return { seconds, item: lane?.within(near).sort((a, b) => distance(a) - distance(b))[0] };
  }
  const tone = scene.lanes
    .flatMap((lane) => lane.within(near, reachSeconds))
    .flatMap((item) => item.description.marks?.map((mark) => ({ ...mark, item })) ?? [])
    .filter((mark) => distance(mark) <= reachSeconds && Math.abs(layout.yOf(mark.frequencyHz) - y) <= REACH_PX)
    .sort((a, b) => distance(a) - distance(b))
    .at(0);
  if (tone) return { seconds, frequencyHz: tone.frequencyHz, item: tone.item };

  const layer = choosePatches(scene.layers, { ...near, start: seconds }, layout.pixelSeconds).at(0)?.layer;
  const column = layer?.column(Math.floor(seconds / layer.columnSeconds));
  const peakHz = column && peakBetween(column, layout.frequencyAt(y + REACH_PX), layout.frequencyAt(y - REACH_PX));
  return { seconds, frequencyHz: peakHz ?? layout.frequencyAt(y) };
}

/** The frequency of a clear peak in a column, to a fraction of a bin. */
export function peakBetween(column: Uint8ClampedArray, lowHz: number, highHz: number): number | undefined {
  const first = Math.max(1, Math.floor(lowHz / BIN_HZ));
  const reach = column.subarray(first, Math.min(BINS - 1, Math.ceil(highHz / BIN_HZ) + 1));
  const top = Math.max(...reach);
  const bin = first + reach.indexOf(top);
  if (reach.length === 0 || column[bin - 1] > top || column[bin + 1] > top) return undefined;
  const around = column.subarray(Math.max(0, bin - NEIGHBOURHOOD_BINS), Math.min(BINS, bin + NEIGHBOURHOOD_BINS));
  if (top - around.reduce((sum, byte) => sum + byte) / around.length < PEAK_PROMINENCE) return undefined;
  // The centre of the lobe's power: levels come in steps too coarse for a parabola through its top.
  let [power, moment] = [0, 0];
  for (let k = Math.max(0, bin - LOBE_BINS); k <= Math.min(BINS - 1, bin + LOBE_BINS); k++) {
    const share = dbToPower((column[k] - top) / STEPS_PER_DB);
    power += share;
    moment += k * share;
  }
  return (BIN_HZ * moment) / power;
}

export function readingText({ seconds, frequencyHz, item }: Reading, { wallTimes }: Scene, decimals: number): string {
  const parts = [elapsedText(seconds, decimals)];
  if (wallTimes) parts[0] = `${clockText(wallTimes.originAt(seconds) / 1000 + seconds, decimals)} (${parts[0]})`;
  if (frequencyHz !== undefined) {
    const tone = nearestTableTone(frequencyHz, item?.record);
    const errorPercent = 100 * (frequencyHz / tone.frequencyHz - 1);
    // Only a decoder measures to a tenth of a hertz.
    parts.push(`${frequencyHz.toFixed(item ? 1 : 0)} Hz`);
    parts.push(`nearest: ${tone.name}, ${tone.frequencyHz} Hz (${signed(errorPercent, 1)} %)`);
  } else if (item) {
    const { title, who } = item.description;
    parts.push(`${title} ${who}${item.record.damaged ? ', damaged' : ''}`);
  }
  return parts.join('  ·  ');
}
