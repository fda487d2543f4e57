import { expect, test } from 'vitest';
import { arrangeLabels } from './lettering.ts';

const widthOf = (text) => 8 * text.length;
const spaced = (stepPx) =>
  ['1', '2', '3', 'E', '4'].map((text, i) => ({ text, x: 100 + i * stepPx, y: 90 - 20 * i, width: 8 }));

test('letters stand by their tones when there is room', () => {
  expect(arrangeLabels(spaced(9), [], widthOf)).toEqual(spaced(9));
});

test('letters too close to be read in order become one caption above the highest', () => {
  expect(arrangeLabels(spaced(2), [], widthOf)).toEqual([{ text: '123E4', x: 104, y: 10, width: 40 }]);
});

test('a code is never shown with a letter missing', () => {
  const obstacle = { text: 'x', x: 100, y: 90, width: 8 };
  expect(arrangeLabels(spaced(9), [obstacle], widthOf).map(({ text }) => text)).toEqual(['123E4']);
  expect(arrangeLabels(spaced(9), [obstacle, { ...obstacle, x: 118, y: 10 }], widthOf)).toEqual([]);
});

test('a caption keeps a preamble apart from the address', () => {
  const preamble = { text: '7', x: 80, y: 95, width: 8 };
  expect(arrangeLabels([preamble, ...spaced(2)], [], widthOf).map(({ text }) => text)).toEqual(['7 123E4']);
});
