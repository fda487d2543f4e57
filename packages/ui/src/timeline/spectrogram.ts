import type { Span } from '@earshot/protocols/record.ts';
import { COLUMN_BYTES, type Columns } from './columns.ts';

export const PAGE_COLUMNS = 256;
const PAGE_BYTES = PAGE_COLUMNS * COLUMN_BYTES;

/** The unit of storage and of drawing. */
export interface Page {
  readonly bytes: Uint8ClampedArray;
  /** Changes with the bytes. */
  revision: number;
}

/** Columns of one width. */
export class Layer {
  /** Page n starts at column n * PAGE_COLUMNS. */
  readonly pages = new Map<number, Page>();
  private firstColumn = Infinity;
  private endColumn = 0;

  constructor(readonly columnSeconds: number) {}

  /** The time held. */
  get span(): Span {
    const { firstColumn, endColumn, columnSeconds } = this;
    return { start: Math.min(firstColumn, endColumn) * columnSeconds, end: endColumn * columnSeconds };
  }

  column(index: number): Uint8ClampedArray | undefined {
    const offset = (index % PAGE_COLUMNS) * COLUMN_BYTES;
    return this.pages.get(Math.floor(index / PAGE_COLUMNS))?.bytes.subarray(offset, offset + COLUMN_BYTES);
  }

  /** Takes columns of this width or narrower. */
  merge({ columnSeconds, first, bytes }: Columns): void {
    const ratio = Math.round(this.columnSeconds / columnSeconds);
    for (let from = 0, n = first; from < bytes.length; from += COLUMN_BYTES, n++) {
      const index = Math.floor(n / ratio);
      const page = this.pageFor(index);
      const to = (index % PAGE_COLUMNS) * COLUMN_BYTES;
      const held = page.bytes;
      for (let i = 0; i < COLUMN_BYTES; i++) held[to + i] = Math.max(held[to + i], bytes[from + i]);
      page.revision++;
      this.firstColumn = Math.min(this.firstColumn, index);
      this.endColumn = Math.max(this.endColumn, index + 1);
    }
  }

  /** The columns that touch a span, page by page. */
  *runs(span: Span): Generator<Columns> {
    const { columnSeconds } = this;
    const end = Math.min(this.endColumn, Math.ceil(span.end / columnSeconds));
    for (let first = Math.max(this.firstColumn, Math.floor(span.start / columnSeconds)); first < end;) {
      const skipped = first % PAGE_COLUMNS;
      const count = Math.min(PAGE_COLUMNS - skipped, end - first);
      const page = this.pages.get(Math.floor(first / PAGE_COLUMNS));
      const bytes = page?.bytes.subarray(skipped * COLUMN_BYTES, (skipped + count) * COLUMN_BYTES);
      if (bytes) yield { columnSeconds, first, bytes };
      first += count;
    }
  }

  keepNewest(pageCount: number): void {
    const firstPage = Math.ceil(this.endColumn / PAGE_COLUMNS) - pageCount;
    if (this.firstColumn >= firstPage * PAGE_COLUMNS) return;
    for (const index of this.pages.keys()) if (index < firstPage) this.pages.delete(index);
    this.firstColumn = firstPage * PAGE_COLUMNS;
  }

  private pageFor(column: number): Page {
    const index = Math.floor(column / PAGE_COLUMNS);
    let page = this.pages.get(index);
    if (!page) this.pages.set(index, (page = { bytes: new Uint8ClampedArray(PAGE_BYTES), revision: 0 }));
    return page;
  }
}

export interface Retention {
  readonly pagesPerLayer: number;
  /** What a full layer does. Listeners want the recent past in detail; a file has no favoured end. */
  readonly whenFull: 'forget-oldest' | 'leave-to-coarser';
}

/** Layers whose columns double in width, so that a view of any length draws about one column a pixel. */
export class Spectrogram {
  /** Finest first. The last holds everything, in two pages at most. */
  readonly layers: Layer[] = [];

  constructor(private readonly retention: Retention) {}

  get sizeBytes(): number {
    return this.layers.reduce((sum, layer) => sum + layer.pages.size * PAGE_BYTES, 0);
  }

  add(columns: Columns): void {
    const { layers, retention } = this;
    if (layers.length === 0) layers.push(new Layer(columns.columnSeconds));
    const { columnSeconds, first, bytes } = columns;
    let changed = { start: first * columnSeconds, end: (first + bytes.length / COLUMN_BYTES) * columnSeconds };
    layers[0].merge(columns);
    for (let i = 0; i + 1 < layers.length || layers[i].pages.size > 2; i++) {
      if (i + 1 === layers.length) {
        layers.push(new Layer(2 * layers[i].columnSeconds));
        changed = layers[i].span;
      }
      for (const run of layers[i].runs(changed)) layers[i + 1].merge(run);
    }
    if (retention.whenFull === 'forget-oldest') {
      for (const layer of layers.slice(0, -1)) layer.keepNewest(retention.pagesPerLayer);
    } else {
      while (layers[0].pages.size > retention.pagesPerLayer && this.coarsen());
    }
  }

  clear(): void {
    this.layers.length = 0;
  }

  /** Gives up the finest layer, unless it is the only one. */
  coarsen(): boolean {
    return this.layers.length > 1 && this.layers.shift() !== undefined;
  }
}

/** A part of the view, and the layer to draw it from. */
export interface Patch extends Span {
  readonly layer: Layer;
}

/** Covers as much of a span as the layers hold, each part from the layer whose columns best match the pixels. */
export function choosePatches(layers: readonly Layer[], span: Span, pixelSeconds: number): Patch[] {
  const misfit = (layer: Layer): number => Math.abs(Math.log(layer.columnSeconds / pixelSeconds));
  const patches: Patch[] = [];
  let bare: Span[] = [span];
  for (const layer of layers.toSorted((a, b) => misfit(a) - misfit(b))) {
    const held = layer.span;
    bare = bare.flatMap((part) => {
      const start = Math.max(part.start, held.start);
      const end = Math.min(part.end, held.end);
      if (end <= start) return [part];
      patches.push({ layer, start, end });
      return [
        { start: part.start, end: start },
        { start: end, end: part.end },
      ].filter((rest) => rest.end > rest.start);
    });
  }
  return patches;
}
