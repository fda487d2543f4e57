import { expect, test } from 'vitest';
import { block, call, page, tonePage } from '../examples.test.support.ts';
import type { AliasKind } from './alias.ts';
import { AliasBook } from './book.ts';

/** Each alias is named by its own address. */
const bookOf = (kind: AliasKind, ...addresses: string[]) =>
  new AliasBook(addresses.map((address) => ({ kind, address, name: address })));

test.each([
  [310012, '0310012'],
  [310013, '031001?'],
  [310099, '03100??'],
  [319999, '031*'],
  [77, '00000??'],
  [3100123, undefined],
])('pager %i goes by the narrowest alias, %s', (address, name) => {
  const book = bookOf('pager', '031*', '03100??', '0310012', '031001?', '00000??');
  expect(book.namesOf(page(0, address, 'x'))[0]).toBe(name);
});

test('an alias for one function goes before that of the address, but a pattern never before an exact one', () => {
  const book = bookOf('pager', '8', '8:1', '*:2');
  const names = [0, 1, 2].map((number) => book.namesOf(page(0, 8, 'x', { function: number })));
  expect(names).toEqual([['8'], ['8:1'], ['8']]);
  expect(book.namesOf(page(0, 9, 'x', { function: 2 }))).toEqual(['*:2']);
});

test('a plain address names any kind, whatever zeros were lost', () => {
  const book = bookOf('any', '1234');
  const records = [page(0, 1234, 'x'), call(0, '01234'), block(0, 'GRP_V_CH_GRANT', { group: 1234, source: 5 })];
  expect(records.map((record) => book.namesOf(record))).toEqual([['1234'], ['1234'], ['1234']]);
  expect(bookOf('talkgroup', '1234').namesOf(records[0])).toEqual([]);
});

test('a status digit has a name of its own', () => {
  const book = new AliasBook([
    { kind: 'selcall', address: '123??', name: 'Engine' },
    { kind: 'selcall-status', address: '3', name: 'On the way' },
  ]);
  expect(book.namesOf(call(0, '12345', { status: '3' }))).toEqual(['Engine', 'On the way']);
});

test('tones go by the nearest pair within 1.5 %', () => {
  const book = bookOf('tones', '617.4/855.5', '623/855.5', '617.4');
  expect(book.namesOf(tonePage(0, 618, 857))).toEqual(['617.4/855.5']);
  expect(book.namesOf(tonePage(0, 622, 857))).toEqual(['623/855.5']);
  expect(book.namesOf(tonePage(0, 617.4, 879))).toEqual([]);
});

test('a star is a DTMF key, not a wildcard', () => {
  const book = bookOf('dtmf', '*1', '9%');
  const nameOf = (id: string) => book.find({ kind: 'dtmf', id })?.name;
  expect(['*1', '21', '9#4'].map(nameOf)).toEqual(['*1', undefined, '9%']);
});
