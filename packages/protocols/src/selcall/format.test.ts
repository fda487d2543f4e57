import { describe, expect, test } from 'vitest';
import { checkRecord, describeRecord, identitiesOf, redactRecord } from '../records.ts';
import { judgeTones } from './conformance.ts';
import { apart, listen, send } from './sending.test.support.ts';

const read = (samples, options) => listen(apart([samples]), options).records[0];

describe('in words', () => {
  test.each([
    ['123E4', '12334', ''],
    ['123AE', '123AA', 'group call to 100 units, 12300 to 12399'],
    ['12345CB678', '12345', 'suffix C, data 678'],
    ['B678', '', 'data 678'],
    ['12345C67890', '12345 + 67890', ''],
    ['E12D4', 'E12D4', 'invalid: the repeat tone E cannot come first'],
  ])('%s', (tones, who, what) => {
    const record = read(send('CCIR', tones));
    expect(describeRecord(record)).toMatchObject({ title: 'Selcall CCIR', who, what });
    expect(checkRecord(JSON.parse(JSON.stringify(record)))).toStrictEqual({ record });
  });

  test('XTCSS shows its control tones as bits', () => {
    const record = read(send('EEA', '405C'), { xtcss: true });
    expect(describeRecord(record)).toMatchObject({ who: '40', what: 'control 5C (0101 1100), all-call, opening code' });
    expect(identitiesOf(record)).toEqual([{ kind: 'xtcss', id: '40' }]);
    expect(checkRecord(JSON.parse(JSON.stringify(record)))).toStrictEqual({ record });
  });

  test('each tone is marked where it sounded', () => {
    const marks = [1124, 2110, 1275].map((hz, i) => ({
      label: '1E3'[i],
      frequencyHz: expect.closeTo(hz, 0),
      start: expect.closeTo(0.7 + 0.1 * i, 2),
      end: expect.closeTo(0.8 + 0.1 * i, 2),
    }));
    expect(describeRecord(read(send('CCIR', '1E3'))).marks).toEqual(marks);
  });

  test('a doubtful tone is pointed at', () => {
    const doubting = (tones, at) => describeRecord({ ...read(send('CCIR', tones)), doubtful: [at] });
    expect(doubting('12345C67890', 7).doubtfulWho).toEqual([9]);
    expect(doubting('12345B67', 6)).toMatchObject({ what: 'data 67', doubtfulWho: [], doubtfulWhat: [5, 6] });
  });

  test('both of two addresses, and a status digit, can be named', () => {
    const ids = (tones) => identitiesOf(read(send('CCIR', tones))).map(({ kind, id }) => `${kind} ${id}`);
    expect(ids('12345C67890')).toEqual(['selcall 12345', 'selcall 67890']);
    expect(ids('12345 2')).toEqual(['selcall 12345', 'selcall-status 2']);
    expect(ids('123452')).toEqual(['selcall 123452', 'selcall-status 2']);
  });

  test('what is masked cannot be worked out from the rest', () => {
    const record = read(send('ZVEI1', '1234AB5678'));
    const kept = (what) =>
      Object.keys(redactRecord(record, what)).filter((key) =>
        ['address', 'units', 'data', 'alternatives'].includes(key),
      );
    expect([kept('addresses'), kept('text')]).toEqual([['data'], ['address', 'units']]);
    for (const what of ['addresses', 'text'])
      expect(redactRecord(record, what)).toMatchObject({ tones: '', measured: [] });
  });
});

describe('against the standard', () => {
  const verdicts = (samples, check) => judgeTones(read(samples)).tones.map((tone) => tone[check]?.pass);

  test.each(['CCIR', 'EEA', 'ZVEI1', 'EIA'])('an exact %s sender passes', (toneset) => {
    expect(judgeTones(read(send(toneset, '1E20E9'))).pass).toBe(true);
  });

  test('CCIR allows 8 Hz', () => {
    const samples = send('CCIR', '13579', { tuning: { 1: 1 + 7 / 1275, 3: 1 - 10 / 1640 } });
    expect(verdicts(samples, 'frequency')).toEqual([true, true, true, false, true]);
    expect(judgeTones(read(samples))).toMatchObject({ pass: false, tones: { 3: { errorHz: expect.closeTo(-10, 0) } } });
  });

  test('CCIR allows 90 to 110 ms, and does not judge a tone that is long on purpose', () => {
    const samples = send('CCIR', '1357A', { stretch: { 1: 0.85, 2: 1.08, 4: 3 } });
    expect(verdicts(samples, 'length')).toEqual([true, false, true, true, undefined]);
  });

  test('CCIR allows gaps of 7.5 ms', () => {
    expect(verdicts(send('CCIR', '13 57 9', { stretch: { 2: 0.05, 5: 0.12 } }), 'gap')).toEqual([
      undefined,
      true,
      true,
      true,
      false,
    ]);
  });

  test('levels are in dB against full scale, and against the loudest tone', () => {
    const { tones } = judgeTones(read(send('CCIR', '13579').map((x, i) => (i < 800 ? x / 2 : x / 4))));
    expect(tones[1]).toMatchObject({ levelDb: expect.closeTo(-12, 0), relativeDb: expect.closeTo(-6, 0) });
  });

  test('a set without published limits gets no verdict', () => {
    expect(judgeTones(read(send('NATEL', '13579'))).pass).toBeUndefined();
  });
});
