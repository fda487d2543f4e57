import { describe, expect, it } from 'vitest';
import { Arbiter } from './arbiter.ts';

const TONE = { start: 10, end: 12 };

function released(arbiter, undecidedSince = Infinity) {
  const items = [];
  arbiter.release(
    () => undecidedSince,
    (item) => items.push(item),
  );
  return items;
}

describe('the arbiter', () => {
  it('holds a record only while a rival could still take most of it', () => {
    const arbiter = new Arbiter();
    arbiter.offer(TONE, ['pager']);
    expect(released(arbiter, 10.5)).toEqual([]);
    expect(released(arbiter, 11.5)).toEqual([TONE]);
    expect(released(arbiter)).toEqual([]);
  });

  it('drops a record that a rival claims after it was offered', () => {
    const arbiter = new Arbiter();
    arbiter.offer(TONE, ['pager']);
    arbiter.claim('pager', { start: 9, end: 10.6 });
    arbiter.claim('pager', { start: 11.4, end: 15 });
    expect(released(arbiter)).toEqual([]);
  });

  it('counts a stretch once, however often it is claimed', () => {
    const arbiter = new Arbiter();
    for (const end of [10.5, 10.7, 10.9]) arbiter.claim('pager', { start: 9, end });
    arbiter.offer(TONE, ['pager']);
    expect(released(arbiter)).toEqual([TONE]);
  });

  it('ignores the claims of protocols that a record does not yield to', () => {
    const arbiter = new Arbiter();
    arbiter.claim('squelch', { start: 0, end: 20 });
    arbiter.offer(TONE, []);
    expect(released(arbiter, 0)).toEqual([TONE]);
  });
});
