import { ticks } from '../time-labels.ts';
import { type Frame, inBand, levelLine, uprightLine } from './frame.ts';

const TICK_SPACING_PX = 96;
const GRID_ALPHA = 0.07;

/** The rulers, the grid, and the names at the left. */
export function drawAxes(frame: Frame): void {
  const { context, layout, palette, scene } = frame;
  context.font = palette.smallFont;
  inBand(frame, { top: 0, height: layout.overview.top }, () => {
    // One that has scrolled off to the left may still have its label in sight.
    const reach = TICK_SPACING_PX * layout.pixelSeconds;
    const span = { start: Math.max(0, scene.view.start - reach), end: scene.view.end };
    const parts = scene.wallTimes?.partsOf(span).flatMap((part) => ticks(part, reach, part.originMs));
    let freeFrom = -Infinity;
    for (const { seconds, label } of parts ?? ticks(span, reach)) {
      const x = layout.xOf(seconds);
      // Where the clock was set right, two ticks can come close together.
      if (x < freeFrom) continue;
      freeFrom = x + TICK_SPACING_PX - 1;
      uprightLine(frame, x, layout.plot, palette.text, GRID_ALPHA);
      uprightLine(frame, x, { top: 6, height: layout.ruler.height - 6 }, palette.lineStrong, 0.7);
      context.fillStyle = palette.muted;
      context.fillText(label, x + 5, layout.ruler.height / 2 + 1);
    }
  });

  for (const hz of layout.waterfall.height > 170 ? [500, 1000, 1500, 2000, 2500, 3000, 3500] : [1000, 2000, 3000]) {
    if (hz % 1000 === 0) levelLine(frame, layout.left, layout.yOf(hz), palette.text, GRID_ALPHA);
    writeName(frame, `${hz} Hz`, layout.yOf(hz), palette.muted);
  }
  const { waveform, lanes, overview } = layout;
  if (waveform.height > 0) writeName(frame, 'Waveform', waveform.top + waveform.height / 2, palette.muted);
  lanes.forEach(({ top, height }, i) => writeName(frame, scene.lanes[i].title, top + height / 2, palette.text));
  writeName(frame, 'Overview', overview.top + overview.height / 2, palette.muted);
  for (const { top } of [layout.waterfall, waveform, ...lanes, overview]) levelLine(frame, 0, top, palette.line);
  uprightLine(frame, layout.left - 0.5, { top: 0, height: layout.height }, palette.line);
}

function writeName({ context, layout }: Frame, name: string, y: number, colour: string): void {
  context.fillStyle = colour;
  context.textAlign = 'right';
  context.fillText(name, layout.left - 6, y + 0.5, layout.left - 8);
  context.textAlign = 'left';
}
