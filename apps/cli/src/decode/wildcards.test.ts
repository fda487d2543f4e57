import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../built.test.support.ts';
import { expandWildcards } from './wildcards.ts';

const folder = scratchFolder();

beforeAll(() => {
  for (const name of ['b (2).WAV', 'a.wav', 'a-wav', '.hidden.wav', 'c.mp3']) writeFileSync(join(folder, name), '');
});

test.each([
  ['*.wav', ['a.wav', 'b (2).WAV']],
  ['b (?).*', ['b (2).WAV']],
  ['*.ogg', ['*.ogg']],
  ['none/*.wav', ['none/*.wav']],
  ['A.wav', ['A.wav']],
])('%s', (pattern, names) => {
  expect(expandWildcards(join(folder, pattern))).toEqual(names.map((name) => join(folder, name)));
});
