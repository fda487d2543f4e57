import { clamp } from '@earshot/dsp/numbers.ts';
import type { ToneMark } from '@earshot/protocols/format.ts';
import { arrangeLabels, type Label } from '../lettering.ts';
import { type Frame, inBand } from './frame.ts';

/** Half the height of the outline round a tone. */
const OUTLINE_PX = 4;
const LABEL_RISE_PX = 11;
/** A record narrower than this shows in its lane alone. */
const NARROWEST_PX = 4;

/** Outlines each decoded tone at its measured frequency and length, and letters it. */
export function drawTones(frame: Frame): void {
  const { context, layout, palette, scene } = frame;
  const grainSeconds = NARROWEST_PX * layout.pixelSeconds;
  const items = scene.lanes
    .flatMap((lane) => lane.within(scene.view, grainSeconds))
    .filter(({ start, end }) => end - start >= grainSeconds)
    // The selected record has first pick of the room.
    .sort((a, b) => Number(b === scene.selected) - Number(a === scene.selected));
  const widthOf = (text: string): number => context.measureText(text).width;

  inBand(frame, layout.waterfall, () => {
    context.font = palette.letterFont;
    context.textAlign = 'center';
    context.lineJoin = 'round';
    const written: (Label & { colour: string })[] = [];
    for (const { description, record } of items) {
      const marks = description.marks?.filter(({ start, end }) => end > scene.view.start && start < scene.view.end);
      if (!marks?.length) continue;
      const colour = palette.colourOf(record.protocol);
      outline(frame, marks, colour, record.damaged);
      const labels = marks.filter(isLettered).map((mark) => labelOf(frame, mark, widthOf(mark.label)));
      written.push(...arrangeLabels(labels, written, widthOf).map((label) => ({ ...label, colour })));
    }
    context.setLineDash([]);
    context.lineWidth = 4;
    context.strokeStyle = palette.ground;
    for (const { text, x, y } of written) context.strokeText(text, x, y);
    for (const { text, x, y, colour } of written) {
      context.fillStyle = colour;
      context.fillText(text, x, y);
    }
  });
}

function outline({ context, layout }: Frame, marks: readonly ToneMark[], colour: string, damaged: boolean): void {
  context.beginPath();
  for (const mark of marks) {
    const [from, to] = layout.edgesOf(mark);
    context.roundRect(from, layout.yOf(mark.frequencyHz) - OUTLINE_PX, to - from, 2 * OUTLINE_PX, 2);
  }
  context.lineWidth = 1.25;
  context.strokeStyle = colour;
  context.setLineDash(damaged ? [3, 2] : []);
  context.stroke();
}

/** A key of two tones is lettered once, on the higher. */
function isLettered({ start, label, frequencyHz }: ToneMark, _: number, marks: readonly ToneMark[]): boolean {
  return !marks.some((other) => other.start === start && other.label === label && other.frequencyHz > frequencyHz);
}

function labelOf({ layout }: Frame, mark: ToneMark, width: number): Label {
  const [from, to] = layout.edgesOf(mark).map((x) => clamp(x, layout.left, layout.width));
  const y = layout.yOf(mark.frequencyHz);
  const fitsAbove = y - LABEL_RISE_PX - 6 > layout.waterfall.top;
  return { text: mark.label, x: (from + to) / 2, y: fitsAbove ? y - LABEL_RISE_PX : y + LABEL_RISE_PX + 1, width };
}
