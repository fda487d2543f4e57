import { resample } from '@earshot/dsp/resampler.ts';
import { VOICE_RATE_HZ } from '@earshot/protocols/audio.ts';
import type { Span } from '@earshot/protocols/record.ts';
import { COLUMN_BYTES, ColumnMaker, type Columns, type Resolution } from '@earshot/ui/timeline/columns.ts';
import type { Clip } from '@earshot/ui/timeline/scene.ts';

/** Longer views make do with the stored columns. */
export const LONGEST_DETAIL_SECONDS = 900;
/** Windows reach this far beyond their columns, so a clip should too. It is a whole number of every hop. */
export const MARGIN_SECONDS = 0.04;

/** Each column is twice the one before. The closer the view, the more a sharp edge counts over a sharp frequency. */
const RESOLUTIONS: readonly Resolution[] = [
  { hopSamples: 5, windowSamples: 127 },
  { hopSamples: 10, windowSamples: 192 },
  { hopSamples: 20, windowSamples: 256 },
  { hopSamples: 40, windowSamples: 256 },
  { hopSamples: 80, windowSamples: 256 },
  { hopSamples: 160, windowSamples: 320 },
  { hopSamples: 320, windowSamples: 384 },
];
const FINEST_COLUMN_SECONDS = RESOLUTIONS[0].hopSamples / VOICE_RATE_HZ;

/** The width of column, of those that layers have, that is nearest to a pixel. */
export function columnSecondsFor(pixelSeconds: number): number {
  return FINEST_COLUMN_SECONDS * 2 ** Math.max(0, Math.round(Math.log2(pixelSeconds / FINEST_COLUMN_SECONDS)));
}

/** The columns that touch a span, of this width or narrower. Where the clip falls short of it, they are silent. */
export function analyse(clip: Clip, span: Span, columnSeconds: number): Columns {
  const doublings = Math.round(Math.log2(columnSeconds / FINEST_COLUMN_SECONDS));
  const resolution = RESOLUTIONS[Math.min(doublings, RESOLUTIONS.length - 1)];
  const { hopSamples } = resolution;
  const spare = Math.round((MARGIN_SECONDS * VOICE_RATE_HZ) / hopSamples);
  const first = Math.floor((span.start * VOICE_RATE_HZ) / hopSamples);
  const count = Math.ceil((span.end * VOICE_RATE_HZ) / hopSamples) - first;

  const voice = resample(clip.samples, { fromHz: clip.rateHz, toHz: VOICE_RATE_HZ, passHz: passHzFor(clip.rateHz) });
  const lead = (first - spare) * hopSamples - Math.round(clip.start * VOICE_RATE_HZ);
  const maker = new ColumnMaker(resolution, first - spare);
  maker.push(new Float32Array((count + 2 * spare) * hopSamples).map((_, i) => voice[lead + i] ?? 0));
  const { bytes, ...rest } = maker.take();
  return { ...rest, first, bytes: bytes.slice(spare * COLUMN_BYTES, (spare + count) * COLUMN_BYTES) };
}

/** As the front end has it, so that detail and overview look alike. */
function passHzFor(rateHz: number): number {
  return (7 / 16) * Math.min(rateHz, VOICE_RATE_HZ);
}
