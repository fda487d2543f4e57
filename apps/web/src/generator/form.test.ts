import { encode } from '@earshot/protocols/encoder.ts';
import { ENCODERS } from '@earshot/protocols/registry.ts';
import { expect, test } from 'vitest';
import { afterTyping, examplesOf } from './form.ts';

const [twoTone] = ENCODERS.filter(({ name }) => name === 'two-tone');

test('a cap code takes the place of the tones, and a tone that of the cap code', () => {
  const fresh = examplesOf(twoTone);
  const coded = afterTyping(twoTone, fresh, { ...fresh, code: '728' });
  expect(encode(twoTone, coded, 8000)).toEqual(encode(twoTone, { code: '728' }, 8000));
  expect(afterTyping(twoTone, coded, { ...coded, a: '600' })).toMatchObject({ code: '', a: '600' });
  expect(afterTyping(twoTone, fresh, { ...fresh, a: '600' })).toEqual({ ...fresh, a: '600' });
});
