import { dbToAmplitude } from '@earshot/dsp/levels.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { SIMULATOR_RATE_HZ } from '@earshot/simulator/link.ts';
import { INSTRUMENTS, music, note } from '@earshot/simulator/music.ts';
import { Random } from '@earshot/simulator/random.ts';
import { jack, room } from '@earshot/simulator/scanner.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { VOICE_RATE_HZ as RATE } from '../audio.ts';
import { encode, type TypedValues } from '../encoder.ts';
import { listen } from '../listen.test.support.ts';
import { checkRecord, describeRecord, redactRecord } from '../records.ts';
import { dtmfEncoder } from './encoder.ts';
import { dtmf } from './protocol.ts';

const ALL = '123A456B789C*0#D';

const send = (digits: string, more: TypedValues = {}, rateHz = RATE) =>
  encode(dtmfEncoder, { digits, ...more }, rateHz);
const hear = (samples: Float32Array) => listen(dtmf, samples).records;
const digitsOf = (samples: Float32Array) =>
  hear(samples).map(({ digits, damaged }) => (damaged ? `damaged ${digits}` : digits));
const pair = (lowHz: number, highHz: number, seconds = 0.1) =>
  mix([lowHz, highHz].map((frequencyHz) => toneSequence([{ frequencyHz, seconds }], RATE)));
const spaced = (seconds: number, ...parts: Float32Array[]) =>
  concatenate(parts.flatMap((part) => [part, silence(seconds, RATE)]));

test('any keys come back, down to 40 ms with 20 ms between, with 12 dB of twist, at any level', () => {
  const digits = fc.string({ unit: fc.constantFrom(...ALL.split('')), minLength: 1, maxLength: 12 });
  const between = (min: number, max: number) => fc.integer({ min, max }).map(String);
  const shape = fc.record({ 'tone-ms': between(40, 120), 'gap-ms': between(20, 100), 'twist-db': between(-12, 12) });
  fc.assert(
    fc.property(digits, shape, fc.nat(319), fc.integer({ min: -80, max: 0 }), (digits, shape, delay, db) => {
      const sent = concatenate([new Float32Array(delay), scaled(send(digits, shape), dbToAmplitude(db))]);
      expect(digitsOf(sent)).toEqual([digits]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

describe('as ITU-T Q.23 and Q.24 ask', () => {
  test.each([
    [697, 1209, '1'],
    [770, 1477, '6'],
    [852, 1633, 'C'],
    [941, 1336, '0'],
    [941, 1209, '*'],
  ])('%d and %d Hz are %s, 1.5 %% off too, but not 3.5 %% off', (low, high, digit) => {
    for (const sign of [-1, 1]) {
      expect(digitsOf(pair(low * (1 + sign * 0.015), high * (1 - sign * 0.015)))).toEqual([digit]);
      expect(digitsOf(pair(low * (1 + sign * 0.035), high))).toEqual([]);
      expect(digitsOf(pair(low, high * (1 + sign * 0.035)))).toEqual([]);
    }
  });

  test('20 ms is no key, and a break of 10 ms is no pause', () => {
    expect(digitsOf(pair(697, 1209, 0.02))).toEqual([]);
    for (let at = 400; at < 440; at += 7) expect(digitsOf(pair(697, 1209, 0.12).fill(0, at, at + 80))).toEqual(['1']);
  });
});

test('a second without a key ends a record, and a held key is one digit', () => {
  expect(digitsOf(spaced(0.9, send('12'), send('3', { 'tone-ms': '2000' })))).toEqual(['123']);
  expect(digitsOf(spaced(1.1, send('12'), send('3')))).toEqual(['12', '3']);
});

test('keys are read when clipped, over CTCSS, and 3 dB over the noise in 5 kHz', () => {
  const sent = spaced(0.2, silence(0, RATE), send(ALL));
  expect(digitsOf(sent.map((sample) => Math.tanh(5 * sample)))).toEqual([ALL]);
  expect(digitsOf(mix([sent, scaled(pair(250.3, 0, 3), 0.3)]))).toEqual([ALL]);
  expect(digitsOf(mix([sent, new Random(1).noise(sent.length, Math.sqrt(0.2) * dbToAmplitude(-3))]))).toEqual([ALL]);
});

test.each([1, 2, 3, 4, 5, 6])('keys are read from a loudspeaker, repeated ones too (seed %d)', (seed) => {
  const random = new Random(seed);
  const sent = concatenate([send('1155990#D', {}, SIMULATOR_RATE_HZ), silence(0.4, SIMULATOR_RATE_HZ)]);
  const heard = room(random, jack(random, sent), 15);
  expect(digitsOf(resample(heard, { fromHz: SIMULATOR_RATE_HZ, toHz: RATE }))).toEqual(['1155990#D']);
});

test('equal keys that an echo joins are doubtful, but a key held for as long is not', () => {
  const joined = pair(770, 1336, 0.26).map((sample, n) => (n >= 800 && n < 1280 ? 0.6 : 1) * sample);
  expect(hear(spaced(0.06, pair(697, 1209), pair(697, 1336), joined))).toMatchObject([
    { digits: '125', doubtful: [2] },
  ]);
  expect(digitsOf(spaced(0.06, pair(697, 1209), pair(697, 1336), pair(770, 1336, 0.26)))).toEqual(['125']);
});

test('a key repeated at once and ahead of the beat is doubtful', () => {
  const last = spaced(0.025, pair(770, 1336, 0.08), pair(770, 1336, 0.06));
  expect(hear(spaced(0.08, pair(697, 1209, 0.08), pair(697, 1336, 0.08), last))).toMatchObject([
    { digits: '1255', doubtful: [3] },
  ]);
});

test('a chord of two sines near a row and a column is no key, but a key from a fast clock is', () => {
  expect(digitsOf(pair(932.33, 1479.98, 0.5))).toEqual([]);
  expect(digitsOf(pair(698.46, 1318.51, 0.5))).toEqual([]);
  expect(digitsOf(pair(697 * 1.002, 1477 * 1.002))).toEqual(['3']);
});

test('a key lost under a burst of noise is marked, not left out', () => {
  const sent = send('123456');
  sent.set(new Random(1).noise(0.12 * RATE, 1), Math.round(0.31 * RATE));
  expect(hear(sent)).toMatchObject([{ digits: '12?456', damaged: true, doubtful: [2] }]);
});

test('a hand that keeps time by chance, and then lingers on a key, has lost none', () => {
  const key = (digit: string, toneMs: number) =>
    send(digit, { 'tone-ms': String(toneMs) }).subarray(0, (toneMs * RATE) / 1000);
  const sent = concatenate([spaced(0.065, key('*', 60), key('5', 60)), spaced(0.095, key('B', 105)), key('1', 70)]);
  expect(digitsOf(sent)).toEqual(['*5B1']);
});

test('a vowel with harmonics on a row and a column is no key, nor is music', () => {
  const vowel = { harmonics: [0.3, 0.2, 0.3, 1, 0.3, 0.3, 1, 0.2], vibrato: 0.003, decayDbPerSecond: 0 };
  expect(hear(note(vowel, 173.5, 0.3, RATE))).toEqual([]);
  const random = new Random(2);
  for (let piece = 0; piece < 20; piece++) expect(hear(music(random, 15, RATE))).toEqual([]);
});

test('brief, impure likenesses to one key are a repeated word, unless they last or differ', () => {
  const impure = (digits, ms) => {
    const keys = send(digits, { 'tone-ms': ms, 'gap-ms': '200' });
    const third = toneSequence([{ frequencyHz: 2150, seconds: keys.length / RATE }], RATE);
    return mix([keys, scaled(third, (0.35 * Math.max(...keys.subarray(0, RATE))) / 2)]);
  };
  expect(hear(impure('***', '40'))).toEqual([]);
  expect(hear(impure('***', '70'))).toMatchObject([{ digits: '***' }]);
  expect(hear(impure('*5*', '40'))).toMatchObject([{ digits: '*5*' }]);
});

test('a quick double tap among long keys is two keys', () => {
  const long = (digits) => concatenate([send(digits, { 'tone-ms': '120' }), silence(0.06, RATE)]);
  const tapped = concatenate([send('88', { 'tone-ms': '50', 'gap-ms': '50' }), silence(0.06, RATE)]);
  expect(hear(concatenate([long('15#'), tapped, long('2A6')]))).toMatchObject([{ digits: '15#882A6', damaged: false }]);
});

test('A sharp and E together are a chord, though within tolerance of key 0', () => {
  const pair = (...frequenciesHz) =>
    mix(frequenciesHz.map((hz) => scaled(note(INSTRUMENTS.sineWave, hz, 1, RATE), 0.3)));
  expect(hear(pair(932.33, 1318.51))).toEqual([]);
  expect(hear(pair(0.989 * 941, 0.989 * 1336))).toMatchObject([{ digits: '0' }]);
});

test('a record passes its schema, marks both tones of each key, and can be masked', () => {
  const [record] = hear(send('5#', { 'twist-db': '4' }));
  expect(checkRecord(JSON.parse(JSON.stringify(record)))).toHaveProperty('record.twistDb', expect.closeTo(4, 0));
  expect(describeRecord(record).marks).toMatchObject([
    { label: '5', frequencyHz: 770, end: expect.closeTo(0.1, 1) },
    { label: '5', frequencyHz: 1336 },
    { label: '#', frequencyHz: 941, start: expect.closeTo(0.16, 1) },
    { label: '#', frequencyHz: 1477 },
  ]);
  expect(describeRecord(redactRecord(record, 'addresses')).marks).toEqual([]);
});

test('the encoder takes a number as people write it, and refuses what has no key', () => {
  expect(digitsOf(send('555-01 4a'))).toEqual(['555014A']);
  expect(() => send('12E')).toThrow('no key "E"');
  expect(() => send(' ')).toThrow('1 to 200 keys');
  expect(() => send('1', { 'tone-ms': '10' })).toThrow('from 40 to 2000 ms');
});
