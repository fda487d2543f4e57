import { concatenate, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { describe, expect, test } from 'vitest';
import { apart, listen, RATE_HZ, send } from './sending.test.support.ts';

const read = (samples, options) => listen(apart([samples]), options).records;
const tones = (frequenciesHz, ms) =>
  toneSequence(
    frequenciesHz.map((frequencyHz) => ({ frequencyHz, seconds: ms / 1000 })),
    RATE_HZ,
  );
const muted = (samples, fromMs, toMs) => samples.slice().fill(0, (fromMs * RATE_HZ) / 1000, (toMs * RATE_HZ) / 1000);

describe('tone sets, with nothing set', () => {
  test.each([
    ['CCIR', 100, [1124, 1197, 1275, 2110, 2400], '1233A'],
    ['EEA', 40, [1981, 1860, 1747, 2110, 1055], '0988A'],
    ['ZVEI1', 70, [2400, 2600, 1400, 1530, 2800], '0045A'],
    ['EIA', 33, [600, 882, 459, 1869, 2151], '0229A'],
    ['ZVEI2', 70, [1060, 970, 1270, 1400, 1530], '11345'],
    ['PZVEI', 70, [1060, 2600, 970, 1400, 1530], '11A45'],
    ['DZVEI', 70, [970, 2400, 1160, 1270, 825], '1134A'],
    ['CCIR-2', 70, [1124, 1197, 1275, 1358, 1446], '12345'],
    ['CCIR', 20, [1124, 1197, 1275, 1358, 1446], '12345'],
    ['PCCIR', 100, [1124, 1197, 1050, 1358, 1446], '12A45'],
    ['NATEL', 70, [1633, 631, 1805, 941, 1477], '01159'],
    ['EURO', 100, [979.8, 903.1, 1062.9, 652, 510.7, 470.8], '011589'],
    ['VDEW', 100, [2280, 370, 2400, 825, 1860], '01159'],
    ['MODAT', 40, [637.5, 787.5, 487.5, 1387.5, 1987.5], '01159'],
  ])('%s at %i ms', (toneset, ms, frequenciesHz, address) => {
    expect(read(tones(frequenciesHz, ms))).toMatchObject([{ toneset, address, damaged: false }]);
  });

  test.each([
    ['CCIR', [90, 110], 0.01],
    ['EEA', [36, 44], 0.01],
    ['ZVEI1', [55, 85], 0.02],
    ['EIA', [33, 33.5], 0.008],
  ])('%s at the corners of its tolerance, the tones out together or each its own way', (toneset, lengths, error) => {
    const [up, down] = [1 + error, 1 - error];
    const sent = lengths.flatMap((toneMs) =>
      [up, down, [up, down, up, down, up]].map((tuning) => send(toneset, '27E90', { toneMs, tuning })),
    );
    expect(listen(apart(sent)).records).toMatchObject(sent.map(() => ({ toneset, address: '27790', damaged: false })));
  });

  test('tones of uneven length, and the longest gaps that ZVEI allows', () => {
    const uneven = send('ZVEI1', '13579', { stretch: [0.8, 1.2, 0.8, 1.2, 1] });
    const gapped = send('ZVEI1', '1 3 5 7 9', { toneMs: 55, stretch: { 1: 0.27, 3: 0.27, 5: 0.27, 7: 0.27 } });
    const wanted = { toneset: 'ZVEI1', address: '13579', damaged: false };
    expect(listen(apart([uneven, gapped])).records).toMatchObject([wanted, wanted]);
  });

  test('other valid readings are alternatives, and a named set settles it', () => {
    const [record] = read(send('DZVEI', '23456'));
    expect(record).toMatchObject({
      toneset: 'ZVEI1',
      address: '12345',
      alternatives: [{ toneset: 'DZVEI', address: '23456' }],
    });
    expect(read(send('DZVEI', '23456'), { toneset: 'zvei-3' })).toMatchObject([{ toneset: 'DZVEI', address: '23456' }]);
  });

  test("EEA's C is accepted on either of its frequencies", () => {
    for (const hz of [2247, 2400]) {
      expect(read(tones([1124, 1197, 1275, 1358, 1446, hz], 40))).toMatchObject([
        { toneset: 'EEA', address: '12345', suffix: 'C' },
      ]);
    }
  });

  test('a tone outside the "not decode" bandwidth is no digit', () => {
    expect(read(send('CCIR', '13579', { tuning: { 2: 1.031 } }))).toMatchObject([
      { tones: '13?79', address: '13?79', damaged: true, doubtful: [2] },
    ]);
    expect(read(send('ZVEI1', '13579', { tuning: { 4: 1.046 } }))).toMatchObject([{ tones: '1357?', damaged: true }]);
    expect(read(send('CCIR', '13579', { tuning: 1.031 }))).toEqual([]);
    expect(read(send('ZVEI1', '13579', { tuning: 0.954 }))).toEqual([]);
  });

  test('tones in no chosen set are observed, and read once the user defines the set', () => {
    const frequenciesHz = [500, 710, 935, 1215, 1490, 1790, 2070, 2330, 2520, 2920];
    const samples = apart([tones([1790, 710, 2920, 1215, 2070], 60)]);
    expect(listen(samples)).toMatchObject({
      records: [],
      observations: [
        { kind: 'unknown-tones', frequenciesHz: [1790, 710, 2920, 1215, 2070].map((hz) => expect.closeTo(hz, 0)) },
      ],
    });
    const customTonesets = [{ name: 'Depot', toneMs: 60, frequenciesHz }];
    expect(listen(samples, { customTonesets })).toMatchObject({
      records: [{ toneset: 'Depot', address: '51936' }],
      observations: [],
    });
    expect(listen(apart([send('EIA', '12345')]), { toneset: 'ZVEI1' })).toMatchObject({
      records: [],
      observations: [{ kind: 'unknown-tones' }],
    });
  });

  test.each([
    [{ toneset: 'ZVEI9' }, /no tone set "ZVEI9"\. Choose from CCIR, EEA/],
    [{ customTonesets: [{ name: 'x', toneMs: 5, frequenciesHz: [] }] }, /20 to 150 ms/],
    [{ customTonesets: [{ name: 'x', toneMs: 50, frequenciesHz: [1000] }] }, /10 to 16 frequencies/],
    [{ customTonesets: [{ name: 'x', toneMs: 50, frequenciesHz: Array(10).fill(1000) }] }, /2 % apart/],
    [{ customTonesets: [{ name: 'x', toneMs: 50, frequenciesHz: Array(10).fill(NaN) }] }, /outside 330 to 3000 Hz/],
    [
      {
        customTonesets: [
          { name: 'eea', toneMs: 50, frequenciesHz: Array.from({ length: 10 }, (_, i) => 500 + 100 * i) },
        ],
      },
      /already/,
    ],
  ])('refuses %j', (options, reason) => {
    expect(() => listen(new Float32Array(0), options)).toThrow(reason);
  });
});

describe.each(['CCIR', 'ZVEI1', 'EEA'])('HSC in %s', (toneset) => {
  test.each([
    ['123', {}, { address: '123' }],
    ['29E5E', {}, { address: '29955' }],
    ['1X12X', {}, { address: '11122' }],
    ['AEAEA', {}, { address: 'AAAAA', units: { first: '00000', last: '99999', count: 100_000 } }],
    ['123AE', { 3: 3 }, { address: '123AA', units: { count: 100 } }],
    ['12345', { 0: 7 }, { address: '12345' }],
    ['12345CDE', {}, { address: '12345', suffix: 'CDD' }],
    ['12345B', { 5: 2 }, { address: '12345', data: '' }],
    ['B123', {}, { data: '123' }],
    ['BE12', {}, { data: 'B12' }],
    ['BFXFX', {}, { data: 'FFFF', form: 'XTC', tones: 'BFXFX' }],
    ['1X3BE12', {}, { address: '113', data: 'E12', form: 'XTC', tones: '1X3BE12' }],
    ['12345CB234', {}, { address: '12345', suffix: 'C', data: '234' }],
    [
      '12345B1234B5678B9',
      { 5: 2, 10: 2, 15: 2 },
      { data: '123456789', alternatives: expect.arrayContaining([expect.objectContaining({ data: '1234B5678B9' })]) },
    ],
    ['12345678901234567890', {}, { address: '12345678901234567890' }],
  ])('%s', (sent, stretch, wanted) => {
    expect(read(send(toneset, sent, { stretch }))).toMatchObject([{ toneset, damaged: false, ...wanted }]);
  });

  test('an invalid sequence is shown with the rule it breaks', () => {
    const [record] = read(send(toneset, 'E12D4'));
    expect(record).toMatchObject({ toneset, tones: 'E12D4', invalid: 'the repeat tone E cannot come first' });
    expect(record).not.toHaveProperty('address');
  });
});

describe('what real radios send', () => {
  test.each([
    ['two addresses a tone apart', send('CCIR', '0E501 0E529'), [{ address: '00501' }, { address: '00529' }]],
    ['two EIA addresses a tone apart', send('EIA', '12345 54321'), [{ address: '12345' }, { address: '54321' }]],
    ['a separator tone', send('ZVEI1', '18515C76845'), [{ address: '18515', parts: ['18515', '76845'] }]],
    ['the repeat tone as separator', send('CCIR', '18515E76845'), [{ parts: ['18515', '76845'] }]],
    [
      'a repeat that runs into the separator',
      send('ZVEI1', '1853EE76845'),
      [{ tones: '1853EE76845', parts: ['18533', '76845'] }],
    ],
    ['a short reply', send('CCIR', '4E4E'), [{ address: '4444' }]],
    ['a status digit after a separator', send('CCIR', '12345C7'), [{ address: '12345', status: '7' }]],
    ['a status digit after a pause', send('ZVEI1', '12345 5'), [{ address: '12345', status: '5' }]],
    ['a dropout inside a tone', muted(send('CCIR', '12345'), 230, 270), [{ address: '12345' }]],
    ['a dropout inside a shorter tone', muted(send('ZVEI1', '12345'), 155, 195), [{ address: '12345' }]],
    ['a dropout across two tones', muted(send('ZVEI1', '12345'), 120, 160), [{ address: '12345' }]],
    ['a first tone that the squelch clipped', muted(send('ZVEI1', '12345'), 0, 45), [{ address: '12345' }]],
    [
      'an echo',
      mix([send('ZVEI1', '12145'), concatenate([silence(0.09, RATE_HZ), scaled(send('ZVEI1', '12145'), 0.3)])]),
      [{ address: '12145' }],
    ],
    [
      'a level that falls by 15 dB',
      send('CCIR', '1E1E1').map((x, i) => (i < 1600 ? x : 0.18 * x)),
      [{ address: '11111' }],
    ],
    ['clipping and DC', send('CCIR', '12345').map((x) => 0.3 + 0.5 * Math.tanh(4 * x)), [{ address: '12345' }]],
    ['a level of -80 dB', scaled(send('EEA', '12345'), 1e-4), [{ address: '12345' }]],
  ])('%s', (_, samples, wanted) => {
    expect(read(samples)).toMatchObject(wanted.map((record) => ({ ...record, damaged: false })));
  });

  test('a tone that is lost outright is marked', () => {
    expect(read(send('EEA', '12 45'))).toMatchObject([{ address: '12?45', damaged: true, doubtful: [2] }]);
  });

  test('a recording that is all tones, from its first sample to its last', () => {
    expect(listen(send('CCIR', '0E501')).records).toMatchObject([
      { address: '00501', start: expect.closeTo(0, 2), end: expect.closeTo(0.5, 2) },
    ]);
  });

  test('calls that follow each other for longer than the decoder remembers', () => {
    const addresses = Array.from({ length: 40 }, (_, i) => `1${2 + (i % 4)}0${5 + Math.floor(i / 8)}${1 + (i % 3)}`);
    const { records } = listen(
      apart(
        addresses.map((address) => send('ZVEI1', address)),
        0.14,
      ),
    );
    expect(records.map(({ address }) => address)).toEqual(addresses);
  });
});

describe('5/6-tone paging', () => {
  test.each([
    ['EIA', 'C', { suffix: 'C' }],
    ['CCIR', 'C', { suffix: 'C' }],
    ['ZVEI1', 'A', {}],
    ['EEA', 'A', {}],
  ])('%s: preamble, address and X tone', (toneset, xTone, wanted) => {
    const page = concatenate([
      send(toneset, '1', { toneMs: 690 }),
      silence(toneset === 'EEA' ? 0.1 : 0.065, RATE_HZ),
      send(toneset, `12345${xTone}`, { stretch: { 5: toneset === 'EIA' ? 65 / 33 : 1 } }),
    ]);
    expect(read(page)).toMatchObject([
      {
        toneset,
        preamble: '1',
        address: '12345',
        xTone: true,
        start: expect.closeTo(0.7, 2),
        damaged: false,
        ...wanted,
      },
    ]);
  });
});

describe('a German alarm', () => {
  test.each([
    ['steady', 0.6, tones([2600], 5000)],
    [
      'pulsed',
      0.6,
      tones(
        Array.from({ length: 20 }, (_, i) => (i % 2 ? 0 : 2600)),
        250,
      ),
    ],
    ['steady and with no pause', 0, tones([2600], 5000)],
  ])('gives its address twice, and no digits for a wake-up tone that is %s', (_, pause, wakeUp) => {
    const call = send('ZVEI1', '26E47');
    const alarm = concatenate([call, silence(0.6, RATE_HZ), call, silence(pause, RATE_HZ), wakeUp]);
    expect(read(alarm)).toMatchObject([{ tones: '26E47' }, { tones: '26E47' }]);
  });
});
