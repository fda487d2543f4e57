import type { Item } from '../lanes.ts';
import type { Band } from '../layout.ts';
import { fillBox, type Frame, inBand } from './frame.ts';

/** However far out the view is, a record can be seen. */
const NARROWEST_PX = 3;
const PADDING_PX = 5;
const LEAST_LABEL_PX = 26;

/** Each record as a bar in its lane. A damaged one is dashed and has a question mark; the selected one is solid. */
export function drawBars(frame: Frame): void {
  const { context, layout, palette, scene } = frame;
  context.font = palette.barFont;
  scene.lanes.forEach((lane, row) => {
    const band = layout.lanes[row];
    const items = lane.within(scene.view, NARROWEST_PX * layout.pixelSeconds);
    const { selected } = scene;
    inBand(frame, band, () => {
      for (const span of lane.repeats) {
        const rail = { top: band.top + band.height - 3, height: 2 };
        fillBox(frame, ...layout.edgesOf(span), rail, palette.colourOf(lane.items[0].record.protocol), 0.7);
      }
      items.forEach((item, i) => {
        const next = items.at(i + 1);
        drawBar(frame, band, item);
        writeLabel(frame, band, item, next ? layout.xOf(next.start) : Infinity);
      });
      // Zoomed out, it may have been passed over for its neighbour.
      if (selected && !items.includes(selected) && lane.within(selected).includes(selected)) {
        drawBar(frame, band, selected);
      }
    });
  });
}

function drawBar({ context, layout, palette, scene }: Frame, { top, height }: Band, item: Item): void {
  const [from, to] = layout.edgesOf(item);
  const width = Math.max(to - from - 1, NARROWEST_PX);
  context.fillStyle = context.strokeStyle = palette.colourOf(item.record.protocol);
  if (width === NARROWEST_PX) {
    context.fillRect(from, top + 2, width, height - 5);
    return;
  }
  context.beginPath();
  context.roundRect(from + 0.5, top + 2.5, width, height - 5, 3);
  context.globalAlpha = item === scene.selected ? 1 : 0.2;
  context.fill();
  context.globalAlpha = 1;
  context.setLineDash(item.record.damaged ? [3, 2] : []);
  context.stroke();
}

/** Inside the bar, and after it where the bar is too short. An address is never cut. */
function writeLabel({ context, layout, palette, scene }: Frame, band: Band, item: Item, nextX: number): void {
  const [start, end] = layout.edgesOf(item);
  const from = Math.max(start, layout.left);
  const roomInside = Math.min(end, layout.width) - from - 2 * PADDING_PX;
  const roomAfter = nextX - end - 2 * PADDING_PX - NARROWEST_PX;
  if (Math.max(roomInside, roomAfter) < LEAST_LABEL_PX) return;

  const { title, who, what } = item.description;
  const name = (item.record.damaged ? '? ' : '') + (who || what || title);
  const rest = who === '' ? '' : what;
  const whole = rest === '' ? name : `${name}  ${rest}`;
  const namePx = context.measureText(name).width;
  const write = (text: string, x: number, colour: string): void => {
    context.fillStyle = colour;
    context.fillText(text, x + PADDING_PX, band.top + band.height / 2 + 0.5);
  };
  const inside = item === scene.selected ? palette.surface : palette.text;
  const after = Math.max(end, start + NARROWEST_PX);
  const spills = end < layout.width && roomAfter > roomInside && context.measureText(whole).width > roomInside;

  if (spills && namePx <= roomInside) {
    write(name, from, inside);
    write(shortened(context, rest, '', roomAfter), after, palette.muted);
  } else if (spills && namePx <= roomAfter) {
    write(shortened(context, whole, name, roomAfter), after, palette.text);
  } else if (namePx <= roomInside || (who === '' && roomInside >= LEAST_LABEL_PX)) {
    write(shortened(context, whole, name, roomInside), from, inside);
  }
}

/** As much as fits, with an ellipsis. `name` alone is better than `name` and a stub. */
function shortened(context: CanvasRenderingContext2D, text: string, name: string, roomPx: number): string {
  const fits = (candidate: string): boolean => context.measureText(candidate).width <= roomPx;
  const wholePx = context.measureText(text).width;
  if (wholePx <= roomPx) return text;
  let length = Math.floor((text.length * roomPx) / wholePx);
  while (length > 0 && !fits(`${text.slice(0, length)}…`)) length--;
  return length < name.length + 5 && fits(name) ? name : `${text.slice(0, length).trimEnd()}…`;
}
