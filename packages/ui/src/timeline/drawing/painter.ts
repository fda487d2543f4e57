import type { Reading } from '../cursor.ts';
import { drawAxes } from './axes.ts';
import { drawBars } from './bars.ts';
import { fillBox, type Frame } from './frame.ts';
import { drawGaps, drawPointers, drawSelection } from './markers.ts';
import { drawOverview } from './overview.ts';
import { drawTones } from './tones.ts';
import { WaterfallPainter } from './waterfall.ts';
import { drawWaveform } from './waveform.ts';

/** Draws a whole frame, back to front. */
export class Painter {
  private readonly waterfall = new WaterfallPainter();

  draw(frame: Frame, cursor: Reading | undefined): void {
    const { context, layout, palette, pixelRatio } = frame;
    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    context.textBaseline = 'middle';
    fillBox(frame, 0, layout.width + 1, { top: 0, height: layout.height + 1 }, palette.surface);
    this.waterfall.draw(frame);
    drawWaveform(frame);
    drawOverview(frame);
    drawAxes(frame);
    drawGaps(frame);
    drawSelection(frame);
    drawBars(frame);
    drawTones(frame);
    drawPointers(frame, cursor);
  }
}
