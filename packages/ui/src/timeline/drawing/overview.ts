import { dbToAmplitude } from '@earshot/dsp/levels.ts';
import { COLUMN_BYTES, PEAK, STEPS_PER_DB } from '../columns.ts';
import { choosePatches } from '../spectrogram.ts';
import { fillBox, type Frame, inBand } from './frame.ts';

const GRAIN_PX = 2;
const NARROWEST_WINDOW_PX = 6;

/** The whole source in one strip: its level, its records, and a window round the part in view. */
export function drawOverview(frame: Frame): void {
  const { context, layout, palette, scene } = frame;
  const { top, height } = layout.overview;
  const pixelSeconds = Math.max(scene.totalSeconds, scene.view.end) / layout.axisWidth;
  const xOf = (seconds: number): number => layout.left + seconds / pixelSeconds;
  const heard = { start: 0, end: scene.heardSeconds };

  inBand(frame, layout.overview, () => {
    fillBox(frame, layout.left, layout.width, layout.overview, palette.raised);
    const floor = top + height - 5;
    context.beginPath();
    for (const patch of choosePatches(scene.layers, heard, GRAIN_PX * pixelSeconds)) {
      context.moveTo(xOf(patch.start), floor);
      for (const { first, bytes, columnSeconds } of patch.layer.runs(patch)) {
        for (let n = 0; n * COLUMN_BYTES < bytes.length; n++) {
          const level = dbToAmplitude((bytes[n * COLUMN_BYTES + PEAK] - scene.exposure.tallest) / STEPS_PER_DB);
          const seconds = Math.min((first + n + 0.5) * columnSeconds, patch.end);
          context.lineTo(xOf(seconds), floor - (height - 9) * Math.min(level, 1));
        }
      }
      context.lineTo(xOf(patch.end), floor);
    }
    context.fillStyle = palette.lineStrong;
    context.globalAlpha = 0.45;
    context.fill();

    // The first lane is drawn last, on top.
    for (const lane of scene.lanes.toReversed()) {
      for (const { start, end, record } of lane.within(heard, GRAIN_PX * pixelSeconds)) {
        const to = Math.max(xOf(end), xOf(start) + GRAIN_PX);
        fillBox(frame, xOf(start), to, { top: floor, height: 3 }, palette.colourOf(record.protocol));
      }
    }

    const width = Math.max(xOf(scene.view.end) - xOf(scene.view.start), NARROWEST_WINDOW_PX);
    context.beginPath();
    context.roundRect(Math.min(xOf(scene.view.start), layout.width - width) + 0.5, top + 1.5, width - 1, height - 2, 3);
    context.fillStyle = context.strokeStyle = palette.accent;
    context.globalAlpha = 0.08;
    context.fill();
    context.globalAlpha = 1;
    context.stroke();
  });
}
