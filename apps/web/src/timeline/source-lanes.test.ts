import { expect, test } from 'vitest';
import { SourceLanes } from './source-lanes.ts';

const entry = (id, start, sourceId = 'ours') => ({ id, sourceId, record: { protocol: 'p25', start, end: start + 1 } });
const [a, b, c, other] = [entry('a', 0), entry('b', 5), entry('c', 20), entry('x', 1, 'theirs')];

test('the lanes follow the log as it grows, gains older sessions and loses records', () => {
  const lanes = new SourceLanes('ours');
  const idsIn = (...entries) => lanes.of(entries).shown.flatMap(({ items }) => items.map(({ id }) => id));
  expect(idsIn(a)).toEqual(['a']);
  expect(idsIn(a, other, b)).toEqual(['a', 'b']);
  expect(idsIn(entry('y', 0, 'earlier'), a, other, b)).toEqual(['a', 'b']);
  expect(idsIn(other, b, c)).toEqual(['b', 'c']);
  expect(idsIn()).toEqual([]);
});

test('repeats that the log only counts join into stretches', () => {
  const lanes = new SourceLanes('ours');
  lanes.of([a, b, c]);
  const [lane] = lanes.of([
    { ...a, lastEnd: 7 },
    { ...b, lastEnd: 9 },
    { ...c, lastEnd: 30 },
  ]).shown;
  expect(lane.items).toHaveLength(3);
  expect(lane.repeats).toEqual([
    { start: 0, end: 9 },
    { start: 20, end: 30 },
  ]);
});
