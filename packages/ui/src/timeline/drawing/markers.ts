import type { Span } from '@earshot/protocols/record.ts';
import type { Reading } from '../cursor.ts';
import { lengthText } from '../time-labels.ts';
import { fillBox, type Frame, inBand, levelLine, uprightLine } from './frame.ts';

/** The selected record and the marked stretch, each as a wash between two lines. */
export function drawSelection(frame: Frame): void {
  const { layout, palette, scene } = frame;
  const band = { top: 0, height: layout.overview.top };
  const wash = (span: Span, colour: string, alpha: number): void => {
    const [from, to] = layout.edgesOf(span);
    fillBox(frame, from, to, layout.plot, colour, alpha);
    fillBox(frame, from, to, { top: layout.plot.top - 3, height: 3 }, colour);
    for (const x of [from, to]) uprightLine(frame, x, layout.plot, colour, 0.8);
  };
  inBand(frame, band, () => {
    if (scene.selected) wash(scene.selected, palette.colourOf(scene.selected.record.protocol), 0.06);
    if (scene.stretch) wash(scene.stretch, palette.accent, 0.16);
    if (scene.stretch && scene.stretch.start === scene.stretch.end) drawPin(frame, scene.stretch.start, palette.accent);
  });
}

/** A dashed line where the input was lost. */
export function drawGaps(frame: Frame): void {
  const { context, layout, palette, scene } = frame;
  const { top, height } = layout.plot;
  inBand(frame, layout.plot, () => {
    context.font = palette.barFont;
    context.fillStyle = context.strokeStyle = palette.warning;
    context.setLineDash([4, 3]);
    let freeFrom = -Infinity;
    for (const { seconds, lengthSeconds } of scene.gaps) {
      if (seconds < scene.view.start || seconds > scene.view.end) continue;
      const x = Math.round(layout.xOf(seconds)) + 0.5;
      context.beginPath();
      context.moveTo(x, top);
      context.lineTo(x, top + height);
      context.stroke();
      if (x < freeFrom) continue;
      const words = `Gap of ${lengthText(lengthSeconds)}`;
      context.fillText(words, x + 5, top + 10);
      freeFrom = x + 5 + context.measureText(words).width;
    }
  });
}

export function drawPointers(frame: Frame, cursor: Reading | undefined): void {
  const { layout, palette, scene } = frame;
  inBand(frame, { top: 0, height: layout.overview.top }, () => {
    if (cursor) uprightLine(frame, layout.xOf(cursor.seconds), layout.plot, palette.text, 0.45);
    if (cursor?.frequencyHz !== undefined) {
      levelLine(frame, layout.left, layout.yOf(cursor.frequencyHz), palette.text, 0.45);
    }
    if (scene.playhead === undefined) return;
    uprightLine(frame, layout.xOf(scene.playhead), layout.plot, palette.ground, 0.7, 4);
    uprightLine(frame, layout.xOf(scene.playhead), layout.plot, palette.text, 1, 2);
    drawPin(frame, scene.playhead, palette.text);
  });
}

function drawPin({ context, layout }: Frame, seconds: number, colour: string): void {
  const x = layout.xOf(seconds);
  const { top } = layout.plot;
  context.fillStyle = colour;
  context.beginPath();
  context.moveTo(x - 5, top - 7);
  context.lineTo(x + 5, top - 7);
  context.lineTo(x, top + 1);
  context.fill();
}
