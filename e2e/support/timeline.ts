import type { Span } from '@earshot/protocols/record.ts';
import { Layout } from '@earshot/ui/timeline/layout.ts';
import { expect, type Locator, type Page } from '@playwright/test';

export function timeline(page: Page): Locator {
  return page.getByRole('region', { name: 'Timeline' });
}

export function picture(page: Page): Locator {
  return page.getByRole('slider', { name: 'Time in view' });
}

export function inspector(page: Page): Locator {
  return page.getByRole('region', { name: 'Inspector' });
}

/** The span that a timeline at rest tells a screen reader it is showing, once it has drawn what it was last asked. */
export async function viewOf(page: Page): Promise<Span> {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  await expect(picture(page)).toHaveAttribute('aria-valuetext', / to /);
  const words = (await picture(page).getAttribute('aria-valuetext')) ?? '';
  const [start, end] = words
    .split(' to ')
    .map((time) => time.split(':').reduce((sum, part) => 60 * sum + Number(part), 0));
  return { start, end };
}

/** Positions are from the picture's corner, as Playwright's `position` takes them. */
export async function layoutOf(page: Page, laneCount = 0): Promise<Layout> {
  const view = await viewOf(page);
  const box = await picture(page).boundingBox();
  return new Layout(box?.width ?? 0, box?.height ?? 0, view, laneCount);
}

/** Whether the waterfall of the light theme is inked here. */
export async function isInked(page: Page, x: number, y: number): Promise<boolean> {
  const [red] = await picture(page).evaluate(
    (canvas: HTMLCanvasElement, point) => [
      ...(canvas.getContext('2d')?.getImageData(point.x, point.y, 1, 1).data ?? []),
    ],
    { x, y },
  );
  return red < 60;
}

/** Call before the page loads. The function returned gives the words of the last frame drawn, from left to right. */
export async function watchLettering(page: Page): Promise<() => Promise<string[]>> {
  await page.addInitScript(() => {
    const { prototype } = CanvasRenderingContext2D;
    const written: [string, number][] = [];
    Object.assign(window, { written });
    // Only the letters on the waterfall have a halo, and a frame begins by setting its scale.
    for (const name of ['strokeText', 'setTransform'] as const) {
      const original = Reflect.get(prototype, name);
      Reflect.set(prototype, name, function (this: unknown, ...values: [string, number]) {
        if (name === 'strokeText') written.push(values);
        else written.length = 0;
        Reflect.apply(original, this, values);
      });
    }
  });
  return async () => {
    const written = await page.evaluate((): [string, number][] => Reflect.get(window, 'written'));
    return written.sort((a, b) => a[1] - b[1]).map(([text]) => text);
  };
}
