import { expect, test } from 'vitest';
import { Outages } from './outages.ts';

const UNPLUGGED = { reason: 'unplugged', advice: 'plug it in' };
const PAUSED = { reason: 'paused', advice: 'click' };

test('outages that overlap are one gap, which a stall inside it does not repeat', () => {
  const gaps: unknown[] = [];
  const outages = new Outages((gap) => gaps.push(gap));
  outages.end(PAUSED, 500);
  outages.begin(UNPLUGGED, 1, 1000);
  outages.begin(PAUSED, 2, 2000);
  expect(outages.advice).toBe('click');
  outages.end(PAUSED, 7000);
  expect([outages.advice, gaps]).toEqual(['plug it in', []]);
  outages.end(UNPLUGGED, 9000);
  outages.stalled({ seconds: 2, fromMs: 2000, toMs: 7000 });
  expect([outages.advice, gaps]).toEqual([undefined, [{ seconds: 1, fromMs: 1000, toMs: 9000, reason: 'unplugged' }]]);

  outages.stalled({ seconds: 5, fromMs: 10_000, toMs: 60_000 });
  expect(gaps[1]).toMatchObject({ fromMs: 10_000, toMs: 60_000, reason: expect.stringContaining('asleep') });
});
