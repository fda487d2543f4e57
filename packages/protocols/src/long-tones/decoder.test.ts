import { dbToAmplitude } from '@earshot/dsp/levels.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { SIMULATOR_RATE_HZ } from '@earshot/simulator/link.ts';
import { INSTRUMENTS, mainsHum, music, note } from '@earshot/simulator/music.ts';
import { Random } from '@earshot/simulator/random.ts';
import { jack, room } from '@earshot/simulator/scanner.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { VOICE_BLOCK_SAMPLES, VOICE_RATE_HZ as RATE } from '../audio.ts';
import { encode } from '../encoder.ts';
import { listen } from '../listen.test.support.ts';
import { checkRecord, describeRecord, redactRecord } from '../records.ts';
import { allCodedPages } from './cap-codes.ts';
import { alertToneEncoder, sirenEncoder, twoToneEncoder } from './encoders.ts';
import { longTones } from './protocol.ts';
import { SIREN_SIGNALS, TIMINGS } from './tables.ts';

type Step = [hz: number, seconds: number];

const tones = (steps: Step[], rateHz = RATE) =>
  toneSequence(
    steps.map(([frequencyHz, seconds]) => ({ frequencyHz, seconds })),
    rateHz,
  );
const repeat = (count: number, ...steps: Step[]) => Array.from({ length: count }, () => steps).flat();
const hear = (samples: Float32Array) => listen(longTones, samples).records;
const near = (...values: number[]) =>
  values.map((hz) => expect.toSatisfy((heard: number) => Math.abs(heard / hz - 1) <= 0.002, `near ${hz}`));
const page = (...hz: number[]) => ({ protocol: 'two-tone', damaged: false, frequencies: near(...hz) });
const alert = (kind: string, ...hz: number[]) => ({ protocol: 'alert-tone', kind, frequencies: near(...hz) });
/** `snrDb` is that of a sine of amplitude 1, in 5 kHz. */
const noisy = (samples: Float32Array, snrDb: number, seed = 1) => {
  const padded = concatenate([silence(0.5, RATE), samples, silence(0.5, RATE)]);
  return mix([padded, new Random(seed).noise(padded.length, Math.sqrt(0.4) * dbToAmplitude(-snrDb))]);
};
const PAGE: Step[] = [
  [600.9, 1],
  [832.5, 3],
];

describe('pages', () => {
  test('of any two frequencies are measured to 0.2 %, at any level', () => {
    const hz = fc.integer({ min: 280, max: 3500 });
    fc.assert(
      fc.property(hz, hz, fc.integer({ min: -80, max: 0 }), (a, b, db) => {
        fc.pre(Math.abs(a / b - 1) > 0.02);
        const sent = encode(twoToneEncoder, { a: `${a}`, b: `${b}` }, RATE);
        const durations = [expect.closeTo(1, 1), expect.closeTo(3, 1)];
        expect(hear(scaled(sent, dbToAmplitude(db)))).toMatchObject([
          { ...page(a, b), durations, timing: 'Quick Call II' },
        ]);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('give back the cap code that was sent', () => {
    const sendable = allCodedPages().filter(({ frequenciesHz: [a, b] }) => a !== b);
    fc.assert(
      fc.property(fc.constantFrom(...sendable), ({ plan, code, diagonal }) => {
        const sent = encode(twoToneEncoder, { code, plan: plan.id, diagonal: `${diagonal}` }, RATE);
        const capCodes = expect.arrayContaining([expect.objectContaining({ plan: plan.name, code })]);
        expect(hear(noisy(sent, 10))).toMatchObject([{ capCodes }]);
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  test.each(TIMINGS)('in $name timing are named so', ({ name, seconds }) => {
    const timing = name.toLowerCase().replace(' ii', '').replaceAll(' ', '-');
    const sent = encode(twoToneEncoder, { a: '1723', b: seconds.length > 1 ? '1137' : undefined, timing }, RATE);
    expect(hear(noisy(sent, 10))).toMatchObject([{ protocol: 'two-tone', timing: name }]);
  });

  test.each<[string, Step[], object[]]>([
    [
      'between neighbouring tones',
      [
        [288.5, 1],
        [296.5, 3],
      ],
      [page(288.5, 296.5)],
    ],
    [
      'with tone B an octave up',
      [
        [600.9, 1],
        [1201.8, 3],
      ],
      [page(600.9, 1201.8)],
    ],
    [
      'on the notes A and F',
      [
        [880, 1],
        [1396.9, 3],
      ],
      [page(880, 1396.9)],
    ],
    [
      'of lengths in no format',
      [
        [3150, 2],
        [1111, 2],
      ],
      [page(3150, 1111)],
    ],
    [
      'with a gap between the tones',
      [
        [600.9, 1],
        [0, 0.2],
        [832.5, 3],
      ],
      [page(600.9, 832.5)],
    ],
    [
      'with dropouts',
      [
        [600.9, 0.3],
        [0, 0.06],
        [600.9, 0.64],
        [832.5, 1],
        [0, 0.2],
        [832.5, 1.8],
      ],
      [page(600.9, 832.5)],
    ],
    [
      'stacked without a gap',
      [...PAGE, [349, 1], [1153.4, 3], [3150, 0.8], [1111, 2]],
      [page(600.9, 832.5), page(349, 1153.4), page(3150, 1111)],
    ],
    [
      'short and stacked without a gap',
      [
        [643, 0.75],
        [1082, 0.25],
        [765, 0.75],
        [1232, 0.25],
      ],
      [page(643, 1082), page(765, 1232)],
    ],
    ['that share a tone', [...PAGE, [832.5, 1], [349, 3]], [page(600.9, 832.5), page(832.5, 349)]],
    ['sent twice', repeat(2, ...PAGE), [page(600.9, 832.5), page(600.9, 832.5)]],
    ['next to a group call', [[1153.4, 8], ...PAGE, [349, 8]], [page(1153.4), page(600.9, 832.5), page(349)]],
    ['after a steady alert', [[1000, 2.8], ...PAGE], [alert('steady', 1000), page(600.9, 832.5)]],
    [
      'before a warble',
      [...PAGE, ...repeat(4, [1500, 0.25], [800, 0.25])],
      [page(600.9, 832.5), alert('warble', 1500, 800)],
    ],
    ['after beeps', [...repeat(3, [1000, 0.25], [0, 0.25]), ...PAGE], [alert('pulsed', 1000), page(600.9, 832.5)]],
  ])('%s', (_, steps, expected) => {
    expect(hear(tones(steps))).toMatchObject(expected);
    expect(hear(noisy(tones(steps), 5))).toMatchObject(expected);
  });

  test('are read when tone B is 14 dB weaker, and weaker than its own harmonics', () => {
    const b = note({ harmonics: [0.2, 0.4, 0.3], vibrato: 0, decayDbPerSecond: 0 }, 321.7, 3, RATE);
    expect(hear(noisy(concatenate([tones([[1153.4, 1]]), b]), 30))).toMatchObject([page(1153.4, 321.7)]);
  });

  test('are read over CTCSS, hum and a faint whistle that never stops', () => {
    const under = [
      scaled(tones([[203.5, 20]]), 0.2),
      scaled(tones([[2750, 20]]), 0.05),
      scaled(mainsHum(new Random(1), 60, 20, RATE), 0.3),
    ];
    expect(hear(noisy(mix([tones([[0, 7], ...PAGE]), ...under]), 30))).toMatchObject([page(600.9, 832.5)]);
  });

  test.each([1, 2, 3, 4])('are read 13 dB under the noise, and across a desk (seed %d)', (seed) => {
    expect(hear(noisy(tones(PAGE), -13, seed))).toMatchObject([page(600.9, 832.5)]);
    const random = new Random(seed);
    const inRoom = room(random, jack(random, tones([[0, 0.3], ...PAGE, [0, 0.5]], SIMULATOR_RATE_HZ)), 5);
    expect(hear(resample(inRoom, { fromHz: SIMULATOR_RATE_HZ, toHz: RATE }))).toMatchObject([page(600.9, 832.5)]);
  });

  test.each([0.08, 0.35])('are not taken for a tune when %d s of echo follows, off pitch', (seconds) => {
    const echo = scaled(note(INSTRUMENTS.whistle, 607, seconds, RATE), 0.3);
    expect(
      hear(
        concatenate([
          tones([
            [879, 1],
            [600.9, 1.5],
          ]),
          echo,
        ]),
      ),
    ).toMatchObject([page(879, 600.9)]);
  });

  test('appear within 0.6 s of their end', () => {
    expect(listen(longTones, tones(PAGE)).delays[0]).toBeLessThan(0.6);
  });
});

describe('alerts', () => {
  test('come back as they were sent', () => {
    const kind = fc.constantFrom('steady', 'warble', 'pulsed');
    fc.assert(
      fc.property(kind, fc.integer({ min: 900, max: 3000 }), fc.integer({ min: 100, max: 800 }), (kind, hz, stepMs) => {
        const sent = encode(alertToneEncoder, { kind, hz: `${hz}`, 'step-ms': `${stepMs}`, seconds: '4' }, RATE);
        expect(hear(noisy(sent, 20))).toMatchObject([alert(kind, hz, ...(kind === 'warble' ? [800] : []))]);
      }),
      { seed: 3, numRuns: 60 },
    );
  });

  test('include the German wake-up tone, steady or pulsed, which is no group call', () => {
    const meaning = 'German wake-up tone';
    expect(hear(tones([[2600, 5.1]]))).toMatchObject([{ ...alert('steady', 2600), meaning }]);
    expect(hear(tones(repeat(10, [2600, 0.25], [0, 0.25])))).toMatchObject([{ ...alert('pulsed', 2600), meaning }]);
    expect(hear(tones([[2612, 8]]))).toMatchObject([page(2612)]);
  });

  test('include a test tone of half a minute, but not a whistle of two', () => {
    expect(hear(tones([[1000, 30]]))).toMatchObject([alert('steady', 1000)]);
    expect(hear(tones([[1000, 120]]))).toEqual([]);
  });
});

test.each(SIREN_SIGNALS)(
  'the siren tone for $name is read, also clipped, tilted or under noise',
  ({ name, meaning, frequencyHz }) => {
    const expected = [{ protocol: 'siren', meaning, frequencies: near(675, frequencyHz) }];
    const sent = encode(sirenEncoder, { signal: name }, RATE);
    expect(hear(sent)).toMatchObject(expected);
    expect(hear(sent.map((sample) => Math.tanh(3 * sample)))).toMatchObject(expected);
    expect(hear(noisy(sent, -5))).toMatchObject(expected);
    expect(hear(mix([tones([[675, 5]]), scaled(tones([[frequencyHz, 5]]), 0.1)]))).toMatchObject(expected);
  },
);

describe('nothing comes of', () => {
  test.each<[string, Step[]]>([
    ['a pure C held for 3 s', [[2093, 3]]],
    ['one beep', [[1000, 1]]],
    [
      'two beeps',
      [
        [1723, 0.15],
        [1137, 0.15],
      ],
    ],
    ['three quick beeps', repeat(3, [2000, 0.1], [0, 0.1])],
    [
      'a Selcall preamble and address',
      [
        [1124, 0.69],
        [0, 0.065],
        [1540, 0.1],
        [2110, 0.1],
        [1540, 0.1],
        [1197, 0.1],
        [1540, 0.1],
      ],
    ],
    ['an address that alternates', repeat(3, [1124, 0.1], [1197, 0.1])],
    [
      'Morse',
      Array.from('-.- ----- ... ---').flatMap((sign): Step[] =>
        sign === ' '
          ? [[0, 0.16]]
          : [
              [800, sign === '-' ? 0.24 : 0.08],
              [0, 0.08],
            ],
      ),
    ],
  ])('%s', (_, steps) => expect(hear(noisy(tones(steps), 20))).toEqual([]));

  test.each(['whistle', 'flute', 'organ', 'strings', 'piano', 'chime'] as const)(
    'notes of the %s, held as long as a page',
    (name) => {
      const play = (hz: number, seconds: number) => note(INSTRUMENTS[name], hz, seconds, RATE);
      expect(hear(concatenate([play(587.3, 1), play(784, 3), silence(1, RATE), play(450, 3)]))).toEqual([]);
    },
  );

  test('two exact concert notes that happen to fit a table and a rare timing', () => {
    expect(
      hear(
        tones([
          [739.99, 2.6],
          [587.33, 0.85],
        ]),
      ),
    ).toEqual([]);
  });

  test('the third harmonic of a bass note that has lost its first two', () => {
    const harmonic = (order, amplitude) => scaled(tones([[order * 155.56, 5.4]]), amplitude);
    expect(hear(harmonic(3, 1))).toHaveLength(1);
    expect(hear(mix([harmonic(3, 1), harmonic(5, 0.5)]))).toEqual([]);
  });

  test('a wide vibrato, whose turning points are no pulses', () => {
    expect(hear(music(new Random(289), 15, RATE))).toEqual([]);
  });

  test('music and hum', () => {
    const random = new Random(4);
    for (let piece = 0; piece < 20; piece++) expect(hear(music(random, 15, RATE))).toEqual([]);
    for (const hz of [50, 60]) expect(hear(mainsHum(random, hz, 10, RATE))).toEqual([]);
  });
});

test('a siren tone is named while it sounds', () => {
  const ignore = () => undefined;
  const decoder = longTones.createDecoder({}, { emit: ignore, claim: ignore, observe: ignore });
  const meter = longTones.createMeter({});
  const readings = new Float32Array(meter.size);
  const sent = mix([tones([[675, 2]]), tones([[1240, 2]])]);
  const none = new Float32Array(0);
  for (let index = 0; index < 40; index++) {
    const voice = sent.subarray(index * VOICE_BLOCK_SAMPLES, (index + 1) * VOICE_BLOCK_SAMPLES);
    meter.measure({ index, voice, wide: none, low: none }, readings);
    decoder.push({ index, voice, wide: none, low: none }, readings);
  }
  expect(decoder.hearing).toBe('a siren tone');
});

test('records pass their own schema, letter their tones, and lose their address when masked', () => {
  const [record] = hear(
    tones([
      [358.6, 1],
      [855.5, 3],
    ]),
  );
  expect(checkRecord(JSON.parse(JSON.stringify(record)))).toHaveProperty('record.capCodes.0.code', '728');
  expect(describeRecord(record)).toMatchObject({
    who: '358.6 / 855.5 Hz',
    what: 'Quick Call II, cap code 728 (Quick Call II general plan)',
    marks: [
      { label: 'A 358.6', end: expect.closeTo(1, 1) },
      { label: 'B 855.5', start: expect.closeTo(1, 1) },
    ],
  });
  expect(JSON.stringify(redactRecord(record, 'addresses'))).not.toMatch(/358\.6|855\.5|"728"|Motorola/);
});

test.each([
  [twoToneEncoder, {}, /Give a cap code/],
  [twoToneEncoder, { a: '100' }, /280 to 3500 Hz/],
  [twoToneEncoder, { a: '600', b: '602' }, /too close/],
  [twoToneEncoder, { a: '600', code: '123' }, /not both/],
  [twoToneEncoder, { code: '912', plan: 'ge' }, /one of 012345678 and then two digits/],
  [twoToneEncoder, { a: '600', timing: 'plectron-fast' }, /is for two tones/],
  [twoToneEncoder, { a: '600', 'b-seconds': '2' }, /no tone B/],
  [alertToneEncoder, { hz: '800' }, /two different tones/],
  [alertToneEncoder, { 'step-ms': '1000' }, /fewer than five steps/],
  [sirenEncoder, { signal: 'flood' }, /one of fire/],
])('an encoder refuses with the reason (%#)', (encoder, typed, reason) =>
  expect(() => encode(encoder, typed, RATE)).toThrow(reason),
);

test.each([0, 3.2, NaN])('a tolerance of %d %% is refused', (tolerancePercent) => {
  expect(() => listen(longTones, silence(0, RATE), { tolerancePercent })).toThrow(/from 0.1 to 3.1/);
});
