import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Lanes } from './lanes.ts';

function lanesOf(...records) {
  const lanes = new Lanes();
  records.forEach(([protocol, start, end], i) => lanes.add(String(i), { protocol, start, end }));
  return lanes;
}

test('lanes come in the registry’s order, and only for what was heard', () => {
  const { shown } = lanesOf(['p25-voice', 0, 1], ['siren', 1, 2], ['xtcss', 2, 3], ['selcall', 3, 4]);
  expect(shown.map(({ title, items }) => [title, items.length])).toEqual([
    ['Selcall', 2],
    ['Long tones', 1],
    ['P25', 1],
  ]);
});

test('a lane finds just the records that touch a span, in whatever order they came', () => {
  const span = fc.tuple(fc.nat(100), fc.nat(40)).map(([start, length]) => ({ start, end: start + length }));
  fc.assert(
    fc.property(fc.array(span, { minLength: 1 }), span, (spans, view) => {
      const [lane] = lanesOf(...spans.map(({ start, end }) => ['dtmf', start, end])).shown;
      const touching = spans.flatMap(({ start, end }, i) =>
        start <= view.end && end >= view.start ? [String(i)] : [],
      );
      expect(new Set(lane.within(view).map(({ id }) => id))).toEqual(new Set(touching));
    }),
    { seed: 1 },
  );
});

test('zoomed out, a crowd of short records thins to about one a grain, and a long one among them stays', () => {
  const crowd = Array.from({ length: 4000 }, (_, i) => ['p25', i / 40, (i + 1) / 40]);
  const [lane] = lanesOf(['p25-voice', 50.01, 53], ...crowd).shown;
  const found = lane.within({ start: 0, end: 100 }, 1);
  expect(found.length).toBeGreaterThan(90);
  expect(found.length).toBeLessThan(105);
  expect(found.map(({ id }) => id)).toContain('0');
});

test('stepping goes through all lanes by time, starting from the view', () => {
  const lanes = lanesOf(['pocsag', 1, 2], ['dtmf', 5, 6], ['selcall', 9, 10]);
  const step = (direction, from) => lanes.neighbour(direction, lanes.find(from), { start: 4, end: 8 })?.id;
  expect([step(1), step(-1), step(1, '1'), step(-1, '1'), step(1, '2'), step(-1, '0')]).toEqual([
    '1',
    '1',
    '2',
    '0',
    undefined,
    undefined,
  ]);
});
