import { BINS, COLUMN_BYTES, type Columns, PEAK, STEPS_PER_DB } from './columns.ts';

/** Plain noise is kept this far under the brightest colour, where it reads as a dim ground. */
const NOISE_HEADROOM = 42 * STEPS_PER_DB;
/** Smaller changes are ignored, so that the picture does not breathe. */
const SLACK = 3 * STEPS_PER_DB;
/** What is loud for longer than this is no click, even if it is one short call in hours of hiss. */
const MOST_STRAY_SECONDS = 0.25;

/** How often each level byte has been seen. Digital silence says nothing of the level, and is left out. */
class Histogram {
  readonly counts = new Float64Array(256);

  /** The level that has `share` of the counts at or under it, and no more than `mostAbove` of them over it. */
  quantile(share: number, mostAbove = Infinity): number {
    const { counts } = this;
    const total = counts.reduce((sum, count) => sum + count) - counts[0];
    let remaining = Math.max(share * total, total - mostAbove);
    let byte = 0;
    while (remaining > 0 && byte < 255) remaining -= counts[++byte];
    return byte;
  }

  fade(factor: number): void {
    for (let byte = 0; byte < 256; byte++) this.counts[byte] *= factor;
  }
}

/** Fits the picture's brightness and the waveform's height to the input, so that any level looks the same. */
export class Exposure {
  /** The level byte that gets the brightest colour. */
  brightest = 0;
  /** The level byte of the waveform's peaks, stray clicks aside. */
  tallest = 0;
  private readonly bins = new Histogram();
  private readonly peaks = new Histogram();
  private readonly swings = new Histogram();

  constructor(private readonly memorySeconds: number) {}

  add({ bytes, columnSeconds }: Columns): void {
    const { bins, peaks, swings } = this;
    const fade = Math.exp(-((bytes.length / COLUMN_BYTES) * columnSeconds) / this.memorySeconds);
    for (const histogram of [bins, peaks, swings]) histogram.fade(fade);
    for (let offset = 0; offset < bytes.length; offset += COLUMN_BYTES) {
      let peak = 0;
      for (let i = offset; i < offset + BINS; i++) {
        bins.counts[bytes[i]]++;
        peak = Math.max(peak, bytes[i]);
      }
      peaks.counts[peak]++;
      swings.counts[bytes[offset + PEAK]]++;
    }
    const mostStrays = MOST_STRAY_SECONDS / columnSeconds;
    this.brightest = settle(
      this.brightest,
      Math.max(peaks.quantile(0.99, mostStrays), bins.quantile(0.4) + NOISE_HEADROOM),
    );
    this.tallest = settle(this.tallest, swings.quantile(0.999, mostStrays));
  }
}

function settle(current: number, wanted: number): number {
  return Math.abs(wanted - current) > SLACK ? wanted : current;
}
