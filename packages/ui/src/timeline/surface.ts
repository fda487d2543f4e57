import { clamp } from '@earshot/dsp/numbers.ts';
import { type Point, readAt, type Reading, readingText } from './cursor.ts';
import { Painter } from './drawing/painter.ts';
import { Gestures, type Shown } from './gestures.ts';
import { pressKey } from './keys.ts';
import { isWithin, Layout } from './layout.ts';
import type { Palette } from './palette.ts';
import type { Intents, Scene } from './scene.ts';
import { decimalsFor, elapsedText, lengthText, spanText } from './time-labels.ts';
import { lengthOf } from './viewport.ts';

export interface SurfaceInputs {
  /** Asked once a frame, so that scrolling and the playhead need no React render. */
  readonly sceneAt: (nowMs: number) => Scene;
  readonly intents: Intents;
  readonly palette: Palette;
}

export interface SurfaceElements {
  readonly canvas: HTMLCanvasElement;
  /** Shows what is under the cursor. */
  readonly readout: HTMLElement;
  /** Speaks it, when a key has moved the cursor. */
  readonly speech: HTMLElement;
}

/** Runs a canvas as the timeline. It draws only when something has changed, and at most once a display frame. */
export class Surface {
  private readonly painter = new Painter();
  private readonly gestures = new Gestures();
  private readonly stopper = new AbortController();
  private readonly observer: ResizeObserver;
  private size = { width: 0, height: 0 };
  private shown: Shown | undefined;
  private cursor: Point | undefined;
  private speakNext = false;
  private request: number | undefined;

  constructor(
    private readonly elements: SurfaceElements,
    private readonly inputs: SurfaceInputs,
  ) {
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.size = contentRect;
      // At once, or the old picture would show stretched for a frame.
      this.draw(performance.now());
    });
    this.observer.observe(elements.canvas);
    this.listen();
  }

  readonly redraw = (): void => {
    this.request ??= requestAnimationFrame((nowMs) => {
      this.request = undefined;
      this.draw(nowMs);
    });
  };

  dispose(): void {
    this.stopper.abort();
    this.observer.disconnect();
    if (this.request !== undefined) cancelAnimationFrame(this.request);
  }

  private draw(nowMs: number): void {
    const { canvas } = this.elements;
    const { sceneAt, intents, palette } = this.inputs;
    const { width, height } = this.size;
    const context = canvas.getContext('2d', { alpha: false });
    if (!context || width === 0 || height === 0) return;
    const pixelRatio = devicePixelRatio;
    const pixels = { width: Math.round(width * pixelRatio), height: Math.round(height * pixelRatio) };
    if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);

    const scene = sceneAt(nowMs);
    const layout = new Layout(width, height, scene.view, scene.lanes.length);
    const { cursor } = this;
    const overPlot = cursor && cursor.x >= layout.left && cursor.y < layout.overview.top;
    const reading = overPlot ? readAt(cursor, layout, scene) : undefined;
    this.shown = { layout, scene, intents };
    this.painter.draw({ context, pixelRatio, layout, palette, scene }, reading);
    this.describe(this.shown, reading);
    if (scene.moving) this.redraw();
  }

  /** Puts into words what the picture shows. */
  private describe({ layout, scene }: Shown, reading: Reading | undefined): void {
    const { canvas, readout, speech } = this.elements;
    const { view, following, playhead, totalSeconds } = scene;
    const playing = playhead === undefined ? '' : `Playing at ${elapsedText(playhead, 1)}`;
    const words = reading ? readingText(reading, scene, decimalsFor(layout.pixelSeconds)) : playing;
    if (readout.textContent !== words) readout.textContent = words;
    if (this.speakNext) speech.textContent = reading ? words : '';
    this.speakNext = false;

    // While it scrolls the value stands still, or a screen reader would never stop talking.
    const position = following ? 100 : Math.round((100 * view.start) / (totalSeconds - lengthOf(view))) || 0;
    const seconds = Math.round(lengthOf(view)) || lengthOf(view);
    setAttribute(canvas, 'aria-valuenow', String(clamp(position, 0, 100)));
    setAttribute(canvas, 'aria-valuetext', following ? `Live, the last ${lengthText(seconds)}` : spanText(view));
    const marking = this.cursor && isWithin(layout.ruler, this.cursor.y);
    canvas.style.cursor = marking ? 'text' : reading && !reading.item ? 'crosshair' : 'pointer';
  }

  private listen(): void {
    const { gestures } = this;
    const { canvas } = this.elements;
    const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });
    const on = <K extends keyof HTMLElementEventMap>(
      type: K,
      handle: (event: HTMLElementEventMap[K], shown: Shown) => void,
    ): void => {
      const listener = (event: HTMLElementEventMap[K]): void => {
        if (this.shown) handle(event, this.shown);
        this.redraw();
      };
      canvas.addEventListener(type, listener, { signal: this.stopper.signal, passive: false });
    };

    on('pointerdown', (event, shown) => {
      if (event.button !== 0) return;
      canvas.setPointerCapture(event.pointerId);
      this.cursor = pointOf(event);
      gestures.press(event.pointerId, this.cursor, event.shiftKey, shown);
    });
    on('pointermove', (event, shown) => {
      this.cursor = event.pointerType === 'touch' ? this.cursor : pointOf(event);
      gestures.move(event.pointerId, pointOf(event), shown);
    });
    on('pointerup', (event, shown) => gestures.release(event.pointerId, pointOf(event), shown));
    on('pointercancel', (event) => gestures.cancel(event.pointerId));
    // A finger leaves as it lifts, and what it tapped should stay readable.
    on('pointerleave', (event) => (this.cursor = event.pointerType === 'touch' ? this.cursor : undefined));
    on('blur', () => (this.cursor = undefined));
    on('dblclick', (event, shown) => gestures.doubleClick(pointOf(event), shown));
    on('wheel', (event, shown) => {
      event.preventDefault();
      gestures.wheel(pointOf(event), event, shown);
    });
    on('keydown', (event) => {
      // Keys can come faster than frames, and each must start from where the last one left off.
      this.draw(performance.now());
      const cursor = this.shown ? pressKey(event, this.cursor, this.shown) : false;
      if (cursor === false) return;
      event.preventDefault();
      this.speakNext = cursor !== this.cursor;
      this.cursor = cursor;
    });
  }
}

function setAttribute(element: Element, name: string, value: string): void {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}
