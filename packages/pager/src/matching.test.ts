import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { describe, expect, it } from 'vitest';
import { matchRules } from './matching.ts';
import { checkRule, type RuleKind } from './rule.ts';
import { ctcss, heardAt, p25, page, selcall, twoTone, xtcss } from './test-records.ts';

function reach(kind: RuleKind, value: string, record: DecodeRecord, { open = false, tolerance = 1 } = {}) {
  return matchRules([checkRule({ kind, value, open })], record, tolerance).at(0)?.reach;
}

describe('a Selcall rule', () => {
  // The CM1481's examples of international and non-international group calls, at both ends of each range.
  it.each([
    ['1234A', '12340', '12349', '12350'],
    ['12A45', '12045', '12945', '12046'],
    ['1A34A', '10340', '19349', '10440'],
    ['123AE', '12300', '12399', '12400'],
    ['1AEAE', '10000', '19999', '20000'],
    ['AEAEA', '00000', '99999', '123456'],
  ])('takes %s as a call to %s and %s, not to %s', (tones, first, last, other) => {
    const reaches = [first, last, other].map((unit) => reach('selcall', unit, selcall(tones)));
    expect(reaches).toEqual(['group', 'group', undefined]);
  });

  it.each([
    ['12345', '12345', 'individual', 'individual'],
    ['12345', '123456', undefined, undefined],
    ['12345', '12345B67', 'individual', 'individual'],
    ['12345', '12345CD', undefined, 'individual'],
    ['12345CD', '12345CD', 'individual', 'individual'],
    ['12345CD', '12345CDE', undefined, 'individual'],
    ['12345CD', '12345DC', undefined, undefined],
    ['12345CD', '12345', 'individual', 'individual'],
    ['12345B67', '12345B67', 'individual', 'individual'],
    ['12345B67', '12345B678', undefined, 'individual'],
    ['12345B67', '12345', undefined, undefined],
    ['12345B123456', '12345B1234B56', 'individual', 'individual'],
    ['123AA', '12378', 'individual', 'individual'],
  ])('for %s hears %s as %s when closed and %s when open', (code, tones, closed, open) => {
    expect(reach('selcall', code, selcall(tones))).toBe(closed);
    expect(reach('selcall', code, selcall(tones), { open: true })).toBe(open);
  });

  it('matches either of two joined addresses', () => {
    expect(reach('selcall', '67890', selcall('12345', 0, { parts: ['12345', '67890'] }))).toBe('individual');
  });
});

describe('other rules', () => {
  it('match tones in order, within the tolerance, and a long second tone as the group', () => {
    expect(reach('tones', '600.9/928.1', twoTone([605, 921]))).toBe('individual');
    expect(reach('tones', '600.9/928.1', twoTone([605, 921]), { tolerance: 0.5 })).toBeUndefined();
    expect(reach('tones', '600.9/928.1', twoTone([928.1, 600.9]))).toBeUndefined();
    expect(reach('tones', '600.9/928.1', twoTone([928]))).toBe('group');
    expect(reach('tones', '600.9/928.1', twoTone([601]))).toBeUndefined();
    expect(reach('tones', '928.1', twoTone([928]))).toBe('individual');
    expect(reach('tones', '928.1', twoTone([928, 601]))).toBeUndefined();
  });

  it('allow for a vocoder only where one was found', () => {
    expect(reach('tones', '330.5/788.5', twoTone([343.8, 781.3], { vocoded: true }))).toBe('individual');
    expect(reach('tones', '330.5/788.5', twoTone([343.8, 781.3]))).toBeUndefined();
  });

  it('match an XTCSS address and the all-call', () => {
    const reaches = ['07', '40', '08'].map((address) => reach('xtcss', '7', xtcss(address, 0)));
    expect(reaches).toEqual(['individual', 'group', undefined]);
  });

  it('match a CTCSS tone, and a DCS code either way up', () => {
    const dcs = { protocol: 'dcs', ...heardAt(0), code: '047', inverted: '023' } as const;
    expect([reach('ctcss', '100', ctcss(100)), reach('ctcss', '103.5', ctcss(100))]).toEqual(['individual', undefined]);
    expect([reach('dcs', '023', dcs), reach('dcs', '025', dcs)]).toEqual(['individual', undefined]);
  });

  it('match all the words of a page, in any order and case', () => {
    expect(reach('words', 'süd brand', page(1, 'BRAND in SÜDSTADT'))).toBe('individual');
    expect(reach('words', 'süd brand', page(1, 'BRAND in NORDSTADT'))).toBeUndefined();
  });

  it("match a talkgroup's calls and emergencies, but not its affiliations", () => {
    const emergency = p25('EMRG_ALRM_REQ', { talkgroup: 7, emergency: true });
    expect(
      reach('talkgroup', '7', p25('GRP_V_CH_GRANT_UPDT', { talkgroup: 6, second: { talkgroup: 7 } })),
    ).toBeDefined();
    expect(reach('talkgroup', '7', p25('GRP_AFF_RSP', { talkgroup: 7 }))).toBeUndefined();
    expect(reach('talkgroup', '7', emergency)).toBeDefined();
    expect(reach('emergency', '', emergency)).toBeDefined();
    expect(reach('emergency', '', p25('GRP_V_CH_GRANT', { talkgroup: 7 }))).toBeUndefined();
  });
});

describe('a damaged record', () => {
  it('matches only if its address is sure', () => {
    const damaged = { damaged: true, codewords: ['00000000', '--------'] };
    expect(reach('pager', '8', page(8, 'Fire', { ...damaged, doubtfulWords: [1] }))).toBe('individual');
    expect(reach('pager', '8', page(8, 'Fire', { ...damaged, doubtfulWords: [0] }))).toBeUndefined();
    expect(reach('selcall', '12345', selcall('12345B67', 0, { damaged: true, doubtful: [7] }))).toBe('individual');
    expect(reach('selcall', '12345', selcall('12345B67', 0, { damaged: true, doubtful: [2] }))).toBeUndefined();
    expect(reach('selcall', '12345', selcall('12345', 0, { damaged: true }))).toBeUndefined();
  });

  it('never matches on its doubtful part', () => {
    const damaged = { damaged: true, codewords: [], doubtfulWords: [1], doubtfulCharacters: [1] };
    expect(reach('words', 'fire', page(8, 'Fire drill', damaged))).toBeUndefined();
    expect(reach('words', 'drill', page(8, 'Fire drill', damaged))).toBe('individual');
    expect(reach('selcall', '12345B67', selcall('12345B67', 0, { damaged: true, doubtful: [7] }))).toBeUndefined();
  });
});
