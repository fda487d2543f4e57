import { OptionError } from '@earshot/protocols/options.ts';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { matchRules } from './matching.ts';
import { checkRule, RULE_KIND_NAMES, RULE_KINDS, ruleFor, ruleInWords } from './rule.ts';
import { ctcss, heardAt, p25, page, selcall, twoTone, xtcss } from './test-records.ts';

describe('checkRule', () => {
  it.each([
    ['selcall', ' 123e4 ', '12334'],
    ['selcall', '12-345 cde', '12345CDD'],
    ['selcall', '12345B1E', '12345B1E'],
    ['tones', '600,9 / 928,1', '600.9/928.1'],
    ['tones', '600.9, 928.1 Hz', '600.9/928.1'],
    ['tones', '600,928', '600/928'],
    ['xtcss', '7', '07'],
    ['ctcss', '100 Hz', '100.0'],
    ['dcs', 'D23N', '023'],
    ['pager', '0012345', '12345'],
    ['words', ' Fire   drill ', 'Fire drill'],
  ] as const)('spells the %s value "%s" as "%s"', (kind, typed, value) => {
    expect(checkRule({ kind, value: typed }).value).toBe(value);
  });

  it.each([
    ['selcall', 'E1234', /cannot start with E/],
    ['selcall', '12G45', /no tone "G"/],
    ['selcall', '12C45', /follows the suffix/],
    ['selcall', 'B12', /no address/],
    ['selcall', ' ', /Give the address/],
    ['tones', '600/700/800', /one or two tones/],
    ['tones', '88.5', /from 250 to 3600 Hz/],
    ['xtcss', '100', /from 1 to 99/],
    ['ctcss', '88.6', /not a CTCSS tone/],
    ['dcs', '089', /104 DCS codes/],
    ['pager', '2097152', /from 0 to 2097151/],
    ['talkgroup', '1e3', /whole number/],
  ] as const)('refuses the %s value "%s"', (kind, value, reason) => {
    expect(() => checkRule({ kind, value })).toThrow(reason);
  });

  it.each(RULE_KIND_NAMES)('accepts its own example for %s', (kind) => {
    expect(checkRule({ kind, value: RULE_KINDS[kind].example }).value).toBe(RULE_KINDS[kind].example);
  });

  it('refuses any text with a reason, or gives a rule that it accepts again unchanged', () => {
    const value = fc.string({ unit: fc.constantFrom(...'0123456789ABCDEFx ./,-#é'.split('')), maxLength: 8 });
    const property = fc.property(fc.constantFrom(...RULE_KIND_NAMES), value, (kind, typed) => {
      let rule;
      try {
        rule = checkRule({ kind, value: typed });
      } catch (error) {
        return error instanceof OptionError;
      }
      return JSON.stringify(checkRule(rule)) === JSON.stringify(rule);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe('ruleFor', () => {
  it.each([
    [selcall('123E4'), 'Selcall 12334'],
    [selcall('123AE'), 'Selcall 123AA'],
    [selcall('12345B67'), 'Selcall 12345'],
    [xtcss('07', 0), 'XTCSS 07'],
    [page(8, 'Hello'), 'Pager 8'],
    [twoTone([601.1, 928]), 'Tones 601.1/928'],
    [ctcss(100), 'CTCSS 100.0'],
    [{ protocol: 'dcs', ...heardAt(0), code: '023', inverted: '047' } as const, 'DCS 023'],
    [{ protocol: 'siren', ...heardAt(0), frequencies: [675, 1240], meaning: 'Fire' } as const, 'Tones 675/1240'],
    [p25('GRP_V_CH_GRANT', { talkgroup: 101, source: 5 }), 'P25 talkgroup 101'],
  ])('makes a rule that its own record matches (%#)', (record, words) => {
    const rules = [ruleFor(record) ?? []].flat();
    expect(rules.map(ruleInWords)).toEqual([words]);
    expect(matchRules(rules, record)).toHaveLength(1);
  });

  it('makes none for a record that calls nobody', () => {
    expect(ruleFor(selcall('B12'))).toBeUndefined();
    expect(ruleFor(p25('NET_STS_BCST', {}))).toBeUndefined();
  });
});
