import { clamp } from '@earshot/dsp/numbers.ts';
import { type Point, readAt } from './cursor.ts';
import { isWithin, type Layout } from './layout.ts';
import type { Intents, Scene } from './scene.ts';
import { between } from './viewport.ts';

/** A press that moves less than this is a click. */
const SLOP_PX = 5;
/** A notch of a wheel, 100 px, zooms by about a quarter. A touchpad's pinch comes as small steps with Ctrl held. */
const WHEEL_ZOOM_PER_PX = 0.0022;
const PINCH_ZOOM_PER_PX = 0.01;
const PX_PER_WHEEL_LINE = 33;
const MOST_ZOOM_PER_STEP = 0.7;

/** What is on the screen, and so what the user is pointing at. */
export interface Shown {
  readonly layout: Layout;
  readonly scene: Scene;
  readonly intents: Intents;
}

type Wheel = Pick<WheelEvent, 'deltaX' | 'deltaY' | 'deltaMode' | 'shiftKey' | 'ctrlKey'>;

interface Drag {
  readonly kind: 'pan' | 'mark' | 'scroll';
  readonly from: Point;
  readonly fromSeconds: number;
  moved: boolean;
}

/** Turns what the mouse, a pen or two fingers do into intents. */
export class Gestures {
  private readonly pressed = new Map<number, Point>();
  private drag: Drag | undefined;

  press(id: number, point: Point, shiftKey: boolean, shown: Shown): void {
    const { layout } = shown;
    this.pressed.set(id, point);
    const marks = shiftKey || isWithin(layout.ruler, point.y);
    const kind = isWithin(layout.overview, point.y) ? 'scroll' : marks ? 'mark' : 'pan';
    this.drag = { kind, from: point, fromSeconds: layout.timeAt(point.x), moved: this.pressed.size > 1 };
    if (kind === 'scroll' && !this.drag.moved) scrollTo(point, shown);
  }

  move(id: number, point: Point, shown: Shown): void {
    const { drag, pressed } = this;
    const { layout, intents } = shown;
    const last = pressed.get(id);
    if (!last || !drag || (!drag.moved && Math.abs(point.x - drag.from.x) < SLOP_PX)) return;
    drag.moved = true;
    pressed.set(id, point);
    const other = [...pressed].find(([otherId]) => otherId !== id)?.[1];
    if (other) {
      // The other finger has stayed put, so the time under it does too.
      const spread = ({ x }: Point): number => Math.max(Math.abs(x - other.x), 4 * SLOP_PX);
      intents.zoom(spread(last) / spread(point), layout.shareAt(other.x));
    } else if (drag.kind === 'scroll') scrollTo(point, shown);
    else if (drag.kind === 'mark') intents.mark(between(drag.fromSeconds, layout.timeAt(point.x)));
    else intents.pan((last.x - point.x) / layout.axisWidth);
  }

  release(id: number, point: Point, { layout, scene, intents }: Shown): void {
    const clicked = this.pressed.has(id) && this.drag?.moved === false && this.drag.kind !== 'scroll';
    this.cancel(id);
    if (!clicked || point.x < layout.left) return;
    const { seconds, item } = readAt(point, layout, scene);
    if (item) intents.select(item);
    else intents.mark({ start: seconds, end: seconds });
  }

  cancel(id: number): void {
    this.pressed.delete(id);
  }

  doubleClick(point: Point, { layout, scene, intents }: Shown): void {
    const { item } = readAt(point, layout, scene);
    if (item) intents.frame(item);
  }

  wheel(point: Point, { deltaX, deltaY, deltaMode, shiftKey, ctrlKey }: Wheel, { layout, intents }: Shown): void {
    const unitPx = deltaMode === 0 ? 1 : PX_PER_WHEEL_LINE;
    const sideways = Math.abs(deltaX) > Math.abs(deltaY);
    if (sideways || shiftKey) {
      intents.pan((unitPx * (sideways ? deltaX : deltaY)) / layout.axisWidth);
      return;
    }
    const exponent = unitPx * deltaY * (ctrlKey ? PINCH_ZOOM_PER_PX : WHEEL_ZOOM_PER_PX);
    intents.zoom(Math.exp(clamp(exponent, -MOST_ZOOM_PER_STEP, MOST_ZOOM_PER_STEP)), layout.shareAt(point.x));
  }
}

function scrollTo({ x }: Point, { layout, scene, intents }: Shown): void {
  intents.centre(layout.shareAt(x) * scene.totalSeconds);
}
