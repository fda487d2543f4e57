import { expect, test } from 'vitest';
import { sourceEvents } from '../sources/events.ts';
import { momentText, watchClocks } from './clocks.ts';

watchClocks();

test('after the machine has slept, a moment has the time of day that its record has', () => {
  sourceEvents.emit('started', { id: 'live', startedAtMs: new Date(2031, 3, 9, 16).getTime() });
  sourceEvents.emit('records', 'live', [{ start: 60, time: new Date(2031, 3, 9, 18, 30).toISOString() }]);
  expect([10, 60, 65].map((seconds) => momentText('live', seconds))).toEqual(['16:00:10', '18:30:00', '18:30:05']);
});

test('a source without a start time counts from 0', () => {
  sourceEvents.emit('started', { id: 'file' });
  expect(momentText('file', 65)).toBe('1:05');
});
