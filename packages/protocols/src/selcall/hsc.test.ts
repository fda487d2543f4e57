import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isRemoteReset, matchAddress, matchCall, unitsCalled } from './addressing.ts';
import { expandRepeats, groupData, insertRepeats, readHsc, ungroupData } from './hsc.ts';

describe("the application note's and the CM1481 manual's examples", () => {
  test.each([
    ['12334', '123E4', 'QTC'],
    ['12335', '123E5', 'QTC'],
    ['123AA', '123AE', 'QTC'],
    ['11122', '1E12E', 'QTC'],
    ['11122', '1X12X', 'XTC'],
    ['29955', '29E5E', 'QTC'],
  ])('%s is sent as %s', (code, tones, form) => {
    expect(insertRepeats(code, form)).toBe(tones);
    expect(expandRepeats(tones, form)).toBe(code);
  });

  test.each([
    ['123', 'QTC', { address: '123' }],
    ['12345', 'QTC', { address: '12345' }],
    ['12345C', 'QTC', { address: '12345', suffix: 'C' }],
    ['12345CDE', 'QTC', { address: '12345', suffix: 'CDD' }],
    ['B123', 'QTC', { data: '123' }],
    ['B', 'QTC', { data: '' }],
    ['BFXFX', 'XTC', { data: 'FFFF' }],
    ['BE12', 'QTC', { data: 'B12' }],
    ['BE12', 'XTC', { data: 'E12' }],
    ['BX12', 'XTC', { data: 'B12' }],
    ['12345B1A2B', 'QTC', { address: '12345', data: '1A2B' }],
    ['12345CB234', 'QTC', { address: '12345', suffix: 'C', data: '234' }],
    ['12345B', 'QTC', { address: '12345', data: '' }],
  ])('%s in %s', (tones, form, call) => {
    expect(readHsc(tones, form)).toEqual(call);
  });

  test.each([
    ['1234A', '12340', '12349', 10],
    ['1A345', '10345', '19345', 10],
    ['1A3A5', '10305', '19395', 100],
    ['29AE5', '29005', '29995', 100],
    ['AEAEA', '00000', '99999', 100_000],
    ['12A45', '12045', '12945', 10],
    ['1A34A', '10340', '19349', 100],
    ['12AEA', '12000', '12999', 1000],
    ['123AE', '12300', '12399', 100],
    ['1AEAE', '10000', '19999', 10_000],
  ])('%s calls %s to %s', (tones, first, last, count) => {
    const { address } = readHsc(tones);
    expect(unitsCalled(address)).toEqual({ first, last, count });
    expect([matchAddress(address, first), matchAddress(address, last)]).toEqual(['group', 'group']);
  });
});

test.each([
  ['E1234', 'QTC', /repeat tone E cannot come first/],
  ['X1234', 'XTC', /repeat tone X cannot come first/],
  ['12334', 'QTC', /cannot follow itself/],
  ['12C45', 'QTC', /4 follows the suffix/],
  ['C1234', 'QTC', /suffix C has no address/],
  ['12F45', 'QTC', /F cannot be part of an address/],
  ['12E45', 'XTC', /E cannot be part of an address/],
  ['12345CE', 'XTC', /E follows the suffix/],
  ['B1F', 'QTC', /only in the XTC form/],
  ['12G', 'QTC', /"G" is not a tone/],
  ['', 'QTC', /no tones/],
])('"%s" in %s is invalid, with the reason', (tones, form, reason) => {
  expect(readHsc(tones, form).invalid).toMatch(reason);
});

test('the CM1481 sends a B after every fourth data tone, if more follow', () => {
  expect(['1234', '12345', '123456789'].map(groupData)).toEqual(['1234', '1234B5', '1234B5678B9']);
  expect(['1234B5678B9', '1234B', '1234B56789', '1A2B'].map(ungroupData)).toEqual([
    '123456789',
    '1234B',
    '1234B56789',
    '1A2B',
  ]);
});

test('repeats and grouping can always be undone', () => {
  const undone = fc.property(fc.stringMatching(/^[0-9A-D]{0,20}$/), (code) => {
    expect(insertRepeats(code)).not.toMatch(/(.)\1/);
    expect(expandRepeats(insertRepeats(code))).toBe(code);
    expect(ungroupData(groupData(code))).toBe(code);
  });
  fc.assert(undone, { seed: 1 });
});

describe('who is called', () => {
  test('an address must match in length and in every digit', () => {
    const matches = ['12345', '1234', '123456', '12346', '1A346', '1234?'].map((called) =>
      matchAddress(called, '12345'),
    );
    expect(matches).toEqual(['individual', undefined, undefined, undefined, undefined, undefined]);
  });

  test.each([
    [{ suffix: 'CD' }, { suffix: 'CD' }, true],
    [{ suffix: 'CDD' }, { suffix: 'CD' }, false],
    [{ suffix: 'CDD' }, { suffix: 'CD', open: true }, true],
    [{ suffix: 'C' }, { suffix: 'CD', open: true }, false],
    [{}, { suffix: 'CD' }, true],
    [{ suffix: 'C' }, {}, false],
    [{ data: '12' }, {}, true],
    [{ data: '123' }, { data: '12' }, false],
    [{ data: '123' }, { data: '12', open: true }, true],
    [{}, { data: '12' }, false],
  ])('%o heard by a unit set to %o: %s', (call, unit, matches) => {
    expect(matchCall({ address: '123', ...call }, { address: '123', ...unit })).toBe(
      matches ? 'individual' : undefined,
    );
  });

  test('a remote reset is the address and one C or D', () => {
    const resets = ['C', 'D', 'CD', undefined].map((suffix) => isRemoteReset({ address: '67890', suffix }, '67890'));
    expect(resets).toEqual([true, true, false, false]);
    expect(isRemoteReset({ address: '67891', suffix: 'C' }, '67890')).toBe(false);
  });
});
