import { meanSquare, peakMagnitude } from '@earshot/dsp/levels.ts';
import { Random } from '@earshot/simulator/random.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encode } from '../encoder.ts';
import { OptionError } from '../options.ts';
import { selcallEncoder } from './encoder.ts';
import { apart, listen, RATE_HZ } from './sending.test.support.ts';
import { TONESET_NAMES } from './tonesets.ts';

const sent = (typed, voice) => encode(selcallEncoder, typed, RATE_HZ, voice);
const heard = (typed, voice) => listen(apart([sent(typed, voice)]), { toneset: typed.toneset ?? 'ZVEI1' }).records;
const lengthsOf = ({ measured }) => measured.map(({ lengthMs }) => Math.round(lengthMs / 10) * 10);

describe('round trips', () => {
  test('any address, in any set, at any tone length', () => {
    const trip = fc.property(
      fc.constantFrom(...TONESET_NAMES),
      fc.stringMatching(/^\d{4,8}$/),
      fc.integer({ min: 30, max: 150 }),
      (toneset, code, ms) => {
        expect(heard({ toneset, code, 'tone-ms': `${ms}` })).toMatchObject([
          { toneset, address: code, toneMs: expect.closeTo(ms, -0.5), damaged: false },
        ]);
      },
    );
    fc.assert(trip, { seed: 1, numRuns: 80 });
  });

  test('any call, with any lengthened tones, and nothing set', () => {
    const call = fc.record({
      toneset: fc.constantFrom('CCIR', 'EEA', 'ZVEI1', 'EIA'),
      address: fc.stringMatching(/^\d{3,5}A{0,2}$/),
      suffix: fc.stringMatching(/^[CD]{0,3}$/),
      data: fc.option(fc.stringMatching(/^[0-9ACD]{0,9}$/), { nil: undefined }),
      flags: fc.subarray(['extended-group', 'extended-data', 'group-data']),
    });
    const trip = fc.property(call, ({ toneset, address, suffix, data, flags }) => {
      const code = address + suffix + (data === undefined ? '' : `B${data}`);
      const { records } = listen(
        apart([sent({ toneset, code, ...Object.fromEntries(flags.map((flag) => [flag, 'true'])) })]),
      );
      expect(
        records.map((record) => [record.toneset, record.address, record.suffix ?? '', record.data, record.damaged]),
      ).toEqual([[toneset, address, suffix, data, false]]);
    });
    fc.assert(trip, { seed: 2, numRuns: 80 });
  });

  test('the longest code, behind the longest lead-in', () => {
    const code = new Random(1).text(64, '0123456789');
    expect(heard({ code, 'tone-ms': '150', 'lead-in-ms': '2550', 'lead-in-gap': 'true' })).toMatchObject([
      { address: code, preamble: '0' },
    ]);
  });
});

describe("the CM1481's options", () => {
  test('extended group and data tones', () => {
    const [record] = heard({
      code: '123AAB12345',
      'extended-group': 'true',
      'extended-data': 'true',
      'group-data': 'true',
    });
    expect(record.tones).toBe('123AEB1234B5');
    expect(lengthsOf(record)).toEqual([70, 70, 70, 210, 70, 140, 70, 70, 70, 70, 140, 70]);
  });

  test('lead-in delay, tone and gap', () => {
    const [record] = heard({
      code: '12345',
      'lead-in-delay-ms': '200',
      'lead-in-ms': '500',
      'lead-in-tone': 'f',
      'lead-in-gap': 'true',
    });
    expect(record).toMatchObject({ preamble: 'F', address: '12345', start: expect.closeTo(0.9, 2) });
    expect(record.measured[1].startMs).toBeCloseTo(570, -0.5);
  });

  test('a lead-in with no gap is read as one where it can be no digit, and offered where it can', () => {
    expect(heard({ code: '12345', 'lead-in-ms': '500', 'lead-in-tone': 'F' })).toMatchObject([
      { preamble: 'F', address: '12345' },
    ]);
    expect(heard({ code: '12345', 'lead-in-ms': '500' })).toMatchObject([
      { address: '012345', alternatives: [{ preamble: '0', address: '12345' }] },
    ]);
  });

  test('a preamble, and a long first tone', () => {
    expect(lengthsOf(heard({ code: '12345', preamble: '7' })[0])).toEqual([690, 70, 70, 70, 70, 70]);
    expect(lengthsOf(heard({ code: '12345', 'first-tone-ms': '700' })[0])).toEqual([700, 70, 70, 70, 70]);
  });

  test.each([
    ['leading', [0.7]],
    ['trailing', [1.99]],
    ['both', [0.7, 2.63]],
  ])('%s ANI around a recording', (ani, starts) => {
    const voice = new Random(1).noise(RATE_HZ, 0.1);
    expect(heard({ code: '65432', ani }, voice)).toMatchObject(
      starts.map((start) => ({ address: '65432', start: expect.closeTo(start, 2) })),
    );
    const samples = sent({ code: '65432', ani }, voice);
    expect(meanSquare(samples) * samples.length).toBeCloseTo(
      meanSquare(voice) * RATE_HZ + starts.length * 0.175 * RATE_HZ,
      -1,
    );
    expect(peakMagnitude(samples)).toBeLessThanOrEqual(1);
  });

  test('a code may be typed with its repeat tones, in either case', () => {
    expect(sent({ code: '123e4' })).toEqual(sent({ code: '12334' }));
  });
});

test.each([
  [{}, /Code is missing/],
  [{ code: 'E1234' }, /repeat tone E cannot come first/],
  [{ code: '12-45' }, /"-" is not a tone/],
  [{ code: '12C45' }, /4 follows the suffix/],
  [{ code: 'BF' }, /only in the XTC form/],
  [{ code: 'BF', form: 'XTC', toneset: 'EIA' }, /EIA has no XTC form/],
  [{ code: '1234A', toneset: 'MODAT' }, /MODAT has no tone "A"/],
  [{ code: '1'.repeat(65) }, /at most 64 tones/],
  [{ code: '12A45', 'extended-group': 'true' }, /rest of the address must be A/],
  [{ code: '12345', 'tone-ms': '151' }, /20 to 150 ms/],
  [{ code: '12345', preamble: 'A' }, /one digit/],
  [{ code: '12345', preamble: '1', 'lead-in-ms': '100' }, /not both/],
  [{ code: '12345', 'lead-in-ms': '100', 'lead-in-tone': '12' }, /no tone "12"/],
])('refuses %j', (typed, reason) => {
  expect(() => sent(typed)).toThrow(reason);
  expect(() => sent(typed)).toThrow(OptionError);
});
