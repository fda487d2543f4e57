import { median } from '@earshot/dsp/numbers.ts';

/** Words to write, centred on `x` and `y`. */
export interface Label {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

const LINE_PX = 10;
/** Glyphs have this much air around them. */
const OVERLAP_PX = 1;
/** A tone of twice the usual length makes steps of 1.5, and a pause as long as a tone, of 2. */
const PARTING_STEPS = 1.75;

function collide(a: Label, b: Label): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 - OVERLAP_PX && Math.abs(a.y - b.y) < LINE_PX;
}

/**
 * A record's labels, each by its tone where they all fit, else as one caption above them, else none.
 * Never only some: a code with a digit missing is another code.
 */
export function arrangeLabels(
  labels: readonly Label[],
  taken: readonly Label[],
  widthOf: (text: string) => number,
): readonly Label[] {
  const isFree = (label: Label): boolean => !taken.some((other) => collide(label, other));
  if (labels.every((label, i) => isFree(label) && !isCrowded(label, labels.slice(0, i)))) return labels;
  const text = captionOf(labels);
  const xs = labels.map(({ x }) => x);
  const caption = {
    text,
    x: (Math.min(...xs) + Math.max(...xs)) / 2,
    y: Math.min(...labels.map(({ y }) => y)),
    width: widthOf(text),
  };
  return isFree(caption) ? [caption] : [];
}

/** Letters run together, but for a space where a long tone or a pause parts them: a preamble is no digit. */
function captionOf(labels: readonly Label[]): string {
  if (labels.some(({ text }) => text.length > 1)) return labels.map(({ text }) => text).join(' ');
  const steps = labels.slice(1).map(({ x }, i) => x - labels[i].x);
  const usualStep = median(steps);
  return labels.map(({ text }, i) => (steps[i] > PARTING_STEPS * usualStep ? `${text} ` : text)).join('');
}

/** Letters read in order only if each stands clearly to the right of the one before. */
function isCrowded(label: Label, earlier: readonly Label[]): boolean {
  const step = Math.abs(label.x - (earlier.at(-1)?.x ?? -Infinity));
  return (label.text.length === 1 && step < 0.6 * label.width) || earlier.some((other) => collide(label, other));
}
