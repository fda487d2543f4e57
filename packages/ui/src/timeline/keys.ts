import { clamp } from '@earshot/dsp/numbers.ts';
import type { Point } from './cursor.ts';
import type { Shown } from './gestures.ts';
import { between } from './viewport.ts';

export const ZOOM_STEP = 2;
/** Of the view's width. */
const PAN_STEP = 0.1;
const PAGE_STEP = 0.9;
const CURSOR_STEP = 0.02;
/** More than the cursor's reach, so that it can leave a tone that it has settled on. */
const CURSOR_STEP_PX = 7;

export const CONTROLS: readonly (readonly [action: string, pointer: string, keys: string])[] = [
  ['Zoom', 'Wheel or pinch', '+ and −'],
  ['Move along', 'Drag, or click the overview', '←\u00a0→, Page Up, Page Down'],
  ['Show everything', '', '0'],
  ['Go to the start or the end', '', 'Home, End'],
  ['Select a record', 'Click its bar or a tone; double-click to zoom in', ', and . for previous and next'],
  ['Read time and frequency', 'Point, or tap', '↑ ↓, and Ctrl or Alt with ←\u00a0→'],
  ['Choose where to play from', 'Click', 'Enter'],
  ['Mark a stretch', 'Drag along the ruler, or with Shift', 'Shift with ←\u00a0→'],
  ['Clear the selection', '', 'Escape'],
  ['Play or stop', '', 'Space'],
  ['Pause or go live', '', 'P'],
];

type Key = Pick<KeyboardEvent, 'key' | 'shiftKey' | 'ctrlKey' | 'metaKey' | 'altKey'>;

/** Acts on a key. Returns where the cursor is afterwards, or false if the key is not the timeline's. */
export function pressKey(event: Key, cursor: Point | undefined, shown: Shown): Point | undefined | false {
  const { layout, scene, intents } = shown;
  const { top, height } = layout.waterfall;
  const { x, y } = cursor ?? { x: layout.left + layout.axisWidth / 2, y: top + height / 2 };
  const along = event.key === 'ArrowLeft' ? -1 : event.key === 'ArrowRight' ? 1 : 0;
  const up = event.key === 'ArrowDown' ? -1 : event.key === 'ArrowUp' ? 1 : 0;
  const seconds = layout.timeAt(x);

  if (along !== 0 && (event.shiftKey || event.ctrlKey || event.altKey)) {
    const next = clamp(x + along * CURSOR_STEP * layout.axisWidth, layout.left, layout.width);
    if (event.shiftKey) {
      // The end of the stretch that the cursor is not on stays where it is.
      const { start, end } = scene.stretch ?? { start: seconds, end: seconds };
      const anchor = Math.abs(start - seconds) > Math.abs(end - seconds) ? start : end;
      intents.mark(between(anchor, layout.timeAt(next)));
    }
    return { x: next, y };
  }
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  if (up !== 0) return { x, y: clamp(y - up * CURSOR_STEP_PX, top, top + height - 1) };

  const actions: Partial<Record<string, () => void>> = {
    ArrowLeft: () => intents.pan(-PAN_STEP),
    ArrowRight: () => intents.pan(PAN_STEP),
    PageUp: () => intents.pan(-PAGE_STEP),
    PageDown: () => intents.pan(PAGE_STEP),
    Home: () => intents.centre(0),
    End: () => intents.follow(true),
    '+': () => intents.zoom(1 / ZOOM_STEP, cursor && layout.shareAt(x)),
    '-': () => intents.zoom(ZOOM_STEP, cursor && layout.shareAt(x)),
    '0': intents.fit,
    ',': () => intents.step(-1),
    '.': () => intents.step(1),
    Enter: () => intents.mark({ start: seconds, end: seconds }),
    Escape: () => (scene.stretch ? intents.mark(undefined) : intents.select(undefined)),
    ' ': intents.togglePlay,
    p: () => intents.follow(!scene.following),
  };
  const action = actions[event.key === '=' ? '+' : event.key === 'P' ? 'p' : event.key];
  if (!action) return false;
  action();
  return event.key === 'Escape' ? undefined : cursor;
}
