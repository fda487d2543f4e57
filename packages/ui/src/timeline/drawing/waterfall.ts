import { BINS, COLUMN_BYTES, STEPS_PER_DB } from '../columns.ts';
import type { Palette } from '../palette.ts';
import { choosePatches, PAGE_COLUMNS, type Page, type Patch } from '../spectrogram.ts';
import { fillBox, type Frame, inBand, snapped } from './frame.ts';

/** From the ground colour to the brightest. */
const RANGE = 62 * STEPS_PER_DB;
/** Some screenfuls. Each takes 240 kB. */
const MOST_TILES = 64;

interface Tile {
  readonly context: CanvasRenderingContext2D;
  revision: number;
  pixels?: Uint32Array;
}

/** Colours each page once and keeps it as a canvas, so that a frame costs a handful of copies. */
export class WaterfallPainter {
  /** The one used last comes last. */
  private readonly tiles = new Map<Page, Tile>();
  private readonly image = new ImageData(PAGE_COLUMNS, BINS);
  private colouring: { palette: Palette; brightest: number; pixels: Uint32Array } | undefined;

  draw(frame: Frame): void {
    const { layout, palette, scene } = frame;
    const { brightest } = scene.exposure;
    if (this.colouring?.palette !== palette || this.colouring.brightest !== brightest) {
      this.colouring = { palette, brightest, pixels: palette.pixels(brightest - RANGE, brightest) };
    }
    fillBox(frame, layout.left, layout.width, layout.waterfall, palette.ground);
    const heard = { start: scene.view.start, end: Math.min(scene.view.end, scene.heardSeconds) };
    for (const patch of choosePatches(scene.layers, heard, layout.pixelSeconds)) {
      this.drawPatch(frame, patch, this.colouring.pixels);
    }
  }

  private drawPatch(frame: Frame, { layer, start, end }: Patch, pixels: Uint32Array): void {
    const { context, layout } = frame;
    const { top, height } = layout.waterfall;
    const pageSeconds = PAGE_COLUMNS * layer.columnSeconds;
    inBand(frame, layout.waterfall, () => {
      for (let index = Math.floor(start / pageSeconds); index * pageSeconds < end; index++) {
        const page = layer.pages.get(index);
        // Whole device pixels, or a hairline would show between two pages.
        const from = snapped(frame, layout.xOf(Math.max(start, index * pageSeconds)));
        const to = snapped(frame, layout.xOf(Math.min(end, (index + 1) * pageSeconds)));
        if (!page || to <= from) continue;
        const columnAt = (x: number): number => layout.timeAt(x) / layer.columnSeconds - index * PAGE_COLUMNS;
        const first = Math.max(0, columnAt(from));
        const count = Math.min(PAGE_COLUMNS, columnAt(to)) - first;
        // Bin 0 is centred on 0 Hz, so half of it lies below the axis.
        context.drawImage(this.canvasOf(page, pixels), first, 0, count, BINS - 0.5, from, top, to - from, height);
      }
    });
  }

  private canvasOf(page: Page, pixels: Uint32Array): HTMLCanvasElement {
    const tile = this.tiles.get(page) ?? this.spareTile();
    this.tiles.delete(page);
    this.tiles.set(page, tile);
    if (tile.revision !== page.revision || tile.pixels !== pixels) {
      const out = new Uint32Array(this.image.data.buffer);
      const { bytes } = page;
      for (let x = 0; x < PAGE_COLUMNS; x++) {
        for (let bin = 0; bin < BINS; bin++) {
          out[(BINS - 1 - bin) * PAGE_COLUMNS + x] = pixels[bytes[x * COLUMN_BYTES + bin]];
        }
      }
      tile.context.putImageData(this.image, 0, 0);
      tile.revision = page.revision;
      tile.pixels = pixels;
    }
    return tile.context.canvas;
  }

  private spareTile(): Tile {
    if (this.tiles.size >= MOST_TILES) {
      const [[page, { context }]] = this.tiles;
      this.tiles.delete(page);
      return { context, revision: 0 };
    }
    const canvas = Object.assign(document.createElement('canvas'), { width: PAGE_COLUMNS, height: BINS });
    const context = canvas.getContext('2d');
    if (!context) throw new Error('The browser gives no canvas to draw the waterfall on.');
    return { context, revision: 0 };
  }
}
