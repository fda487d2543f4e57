import { expect, it } from 'vitest';
import { groupExchanges } from './exchanges.ts';
import { selcall } from './test-records.ts';

it('joins a command with what is heard within 15 s of it, and no longer', () => {
  const heard = { 0: '67890', 10: '12345B1', 12: '01234B57', 25.4: '12345B93', 26: '01234', 30: 'B12', 40: '12345B2' };
  const records = Object.entries(heard).map(([start, tones]) => selcall(tones, Number(start)));
  const exchanges = groupExchanges(records).map(({ command, replies }) =>
    [command, ...replies].map(({ tones }) => tones),
  );
  expect(exchanges).toEqual([['12345B1', '01234B57', '12345B93'], ['12345B2']]);
});

it('keeps two radios on the sides of one input apart', () => {
  const records = [selcall('12345B1', 0, { channel: 'left' }), selcall('67890', 1, { channel: 'right' })];
  expect(groupExchanges(records)).toEqual([{ command: records[0], replies: [] }]);
});
