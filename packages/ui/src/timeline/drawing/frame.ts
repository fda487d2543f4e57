import type { Band, Layout } from '../layout.ts';
import type { Palette } from '../palette.ts';
import type { Scene } from '../scene.ts';

/** What every part of the drawing works from. The context is scaled to CSS pixels. */
export interface Frame {
  readonly context: CanvasRenderingContext2D;
  readonly pixelRatio: number;
  readonly layout: Layout;
  readonly palette: Palette;
  readonly scene: Scene;
}

/** Draws within one band of the time axis, and leaves the context as it was. */
export function inBand({ context, layout }: Frame, { top, height }: Band, draw: () => void): void {
  context.save();
  context.beginPath();
  context.rect(layout.left, top, layout.axisWidth, height);
  context.clip();
  draw();
  context.restore();
}

export function fillBox({ context }: Frame, from: number, to: number, band: Band, colour: string, alpha = 1): void {
  context.globalAlpha = alpha;
  context.fillStyle = colour;
  context.fillRect(from, band.top, to - from, band.height);
  context.globalAlpha = 1;
}

/** On the nearest edge of a device pixel, where a line stays sharp. */
export function snapped({ pixelRatio }: Frame, position: number): number {
  return Math.round(position * pixelRatio) / pixelRatio;
}

export function uprightLine(frame: Frame, x: number, band: Band, colour: string, alpha = 1, width = 1): void {
  const from = snapped(frame, x - width / 2);
  fillBox(frame, from, from + width, band, colour, alpha);
}

export function levelLine(frame: Frame, from: number, y: number, colour: string, alpha = 1): void {
  fillBox(frame, from, frame.layout.width, { top: snapped(frame, y - 0.5), height: 1 }, colour, alpha);
}
