import { butterworth, filtered } from '@earshot/dsp/iir.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { INSTRUMENTS, mainsHum, note } from '@earshot/simulator/music.ts';
import { Random } from '@earshot/simulator/random.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { VOICE_RATE_HZ as RATE } from '../audio.ts';
import { encode, type TypedValues } from '../encoder.ts';
import { listen } from '../listen.test.support.ts';
import { checkRecord, describeRecord, redactRecord } from '../records.ts';
import { dcsWord, wordLevels } from './dcs-word.ts';
import { ctcssEncoder, dcsEncoder } from './encoders.ts';
import { subaudible } from './protocol.ts';
import { CTCSS_TONES_HZ, DCS_CODES, DCS_TWINS } from './tables.ts';

const voice = new Random(1).noise(1.5 * RATE, 0.3);
const ctcss = (hz: number, more: TypedValues = {}) =>
  encode(ctcssEncoder, { hz: `${hz}`, seconds: '1.5', ...more }, RATE, voice);
const dcs = (code: string, more: TypedValues = {}) =>
  encode(dcsEncoder, { code, seconds: '1.5', ...more }, RATE, voice);
const sine = (frequencyHz: number, seconds: number) => scaled(toneSequence([{ frequencyHz, seconds }], RATE), 0.15);
const pause = (seconds: number) => silence(seconds, RATE);
const roar = (seconds: number) => new Random(2).noise(seconds * RATE, 1.5);
const hear = (...parts: Float32Array[]) => listen(subaudible, concatenate(parts)).records;
const span = (start: number, end: number) => ({ start: expect.closeTo(start, 1), end: expect.closeTo(end, 1) });

describe('CTCSS', () => {
  test('each of the 52 tones is read under a voice, to the end of its reverse burst', () => {
    expect(CTCSS_TONES_HZ).toHaveLength(52);
    CTCSS_TONES_HZ.forEach((frequency, i) => {
      const sent = ctcss(frequency, { 'reverse-burst': i % 2 ? '120' : '180' });
      expect(hear(pause(0.3), sent)).toMatchObject([
        { protocol: 'ctcss', frequency, reverseBurst: true, ...span(0.3, 1.95) },
      ]);
    });
  });

  test('a tone is read at any level and offset, up to 0.4 % off', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(67, 69.3, 131.8, 159.8, 162.2, 254.1),
        fc.integer({ min: -4, max: 4 }),
        fc.integer({ min: 0, max: 4 }),
        (frequency, perMille, decades) => {
          const sent = sine(frequency * (1 + perMille / 1000), 2).map((sample) => (sample + 0.5) / 10 ** decades);
          const [record, ...others] = hear(sent);
          expect([record, others]).toMatchObject([{ frequency }, []]);
          expect(record).not.toHaveProperty('reverseBurst');
        },
      ),
      { seed: 1, numRuns: 25 },
    );
  });

  test('it is read 18 dB under the noise in 5 kHz, in one piece', () => {
    const sent = concatenate([pause(1), sine(88.5, 20), pause(1)]);
    expect(hear(mix([sent, new Random(3).noise(sent.length, 0.75)]))).toMatchObject([
      { frequency: 88.5, end: expect.closeTo(21, 0) },
    ]);
  });

  test('a tone that drifts, or whose phase jumps, is one transmission', () => {
    const drifting = toneSequence(
      Array.from({ length: 50 }, (_, i) => ({ frequencyHz: 203.2 + 0.015 * i, seconds: 0.2 })),
      RATE,
    );
    expect(hear(drifting)).toMatchObject([{ frequency: 203.5, ...span(0, 10) }]);
    expect(hear(sine(123, 1.004), sine(123, 1.003), sine(123, 1))).toMatchObject([span(0, 3)]);
  });

  test.each([69.3, 82.47])('%d Hz is a tone alone or when it lasts, but a note in a bass line', (hz) => {
    expect(hear(sine(hz, 1.5))).toHaveLength(1);
    expect(hear(sine(92.5, 1), pause(0.5), sine(hz, 1.5))).toEqual([]);
    expect(hear(sine(92.5, 1), pause(0.5), sine(hz, 7))).toHaveLength(1);
  });

  test('233.3 Hz is a tone alone, but not beside the fifth harmonic of E flat', () => {
    expect(hear(sine(3 * 77.78, 2))).toMatchObject([{ frequency: 233.6 }]);
    expect(hear(mix([sine(3 * 77.78, 2), sine(5 * 77.78, 2)]))).toEqual([]);
  });

  test('69.3 Hz is a tone even when it is measured exactly on its note', () => {
    expect(hear(sine(69.2957, 1.5))).toMatchObject([{ frequency: 69.3 }]);
  });

  test('a faint line that shows only in a pause is a whine, and one that is heard to start and stop is a tone', () => {
    const faint = (seconds) => scaled(sine(118.8, seconds), 0.1);
    const bass = scaled(roar(1), 0.5);
    expect(hear(mix([faint(3), concatenate([bass, pause(1), bass])]))).toEqual([]);
    expect(hear(mix([faint(2.5), bass]), pause(1))).toEqual([]);
    const shout = scaled(sine(1000, 1), 5);
    expect(hear(shout, pause(0.5), faint(1), pause(1))).toMatchObject([{ frequency: 118.8 }]);
  });

  test('a tone in no table, a note, a chord and the turn-off tone of DCS are none', () => {
    expect(hear(sine(134.4, 2))).toEqual([]);
    expect(hear(note(INSTRUMENTS.organ, 146.2, 2, RATE))).toEqual([]);
    expect(hear(mix([sine(131.8, 2), sine(196.6, 2)]))).toEqual([]);
  });
});

describe('mains hum', () => {
  test('is no transmission, whatever its harmonics and whatever interrupts it', () => {
    const random = new Random(4);
    for (let i = 0; i < 20; i++) {
      const hum = scaled(mainsHum(random, i % 2 ? 50 : 60, 8, RATE), 0.3);
      expect(hear(hum)).toEqual([]);
      expect(hear(mix([hum, concatenate([pause(i % 3), roar(2), pause(2), roar(1)])]))).toEqual([]);
    }
    for (const hz of [100, 120, 150, 180, 200, 250]) expect(hear(sine(hz, 5))).toEqual([]);
  });

  test('hides neither another tone nor 100.0 Hz itself', () => {
    const hum = scaled(sine(100.02, 6), 0.1);
    expect(hear(mix([hum, concatenate([pause(2), ctcss(146.2)])]))).toMatchObject([{ frequency: 146.2 }]);
    expect(hear(mix([hum, concatenate([pause(2), ctcss(100)])]))).toMatchObject([{ frequency: 100, ...span(2, 3.65) }]);
  });

  test('is not 100.0 Hz after the volume is turned down, then or later', () => {
    const [first, plain] = [ctcss(100), sine(100, 2)].map((sent) => scaled(sent, 0.1));
    expect(hear(roar(1), pause(0.5), first, pause(1), plain, pause(1))).toMatchObject([
      { frequency: 100, reverseBurst: true },
      { frequency: 100 },
    ]);
  });

  test('is not 100.0 Hz that stops, or that has a voice over it and a reverse burst', () => {
    expect(hear(sine(100, 2), scaled(roar(2), 0.01))).toMatchObject([{ frequency: 100 }]);
    expect(hear(ctcss(100))).toMatchObject([{ frequency: 100 }]);
  });
});

describe('DCS', () => {
  test('023 is the published word', () => {
    expect(dcsWord('023')).toBe(0x763813);
    expect(
      wordLevels(dcsWord('023'))
        .map((level) => (level + 1) / 2)
        .join(''),
    ).toBe('11001000000111000110111');
  });

  test('each of the 104 codes is read under a voice, and upside down as its twin', () => {
    expect(DCS_CODES).toHaveLength(104);
    for (const code of DCS_CODES) {
      const sent = concatenate([pause(0.3), dcs(code)]);
      const inverted = DCS_TWINS.get(code) ?? '';
      expect(hear(sent)).toMatchObject([{ protocol: 'dcs', code, inverted, turnOff: true, ...span(0.3, 1.98) }]);
      if (code < inverted) expect(hear(scaled(sent, -1))).toMatchObject([{ code: inverted }]);
    }
  });

  test('a code is followed when it droops, is noisy, or is 0.8 % off its rate', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...DCS_CODES),
        fc.integer({ min: 1, max: 50 }),
        fc.integer({ min: -8, max: 8 }),
        (code, droopHz, perMille) => {
          const offRate = resample(dcs(code, { seconds: '5' }), { fromHz: 1000 + perMille, toHz: 1000 });
          const sent = filtered(offRate, butterworth('high-pass', 1, droopHz, RATE));
          expect(hear(mix([sent, new Random(5).noise(sent.length, 0.12)]))).toMatchObject([
            { code, end: expect.closeTo(5.1, 0) },
          ]);
        },
      ),
      { seed: 2, numRuns: 20 },
    );
  });

  test('no sine is a code, even those that repeat with the word', () => {
    for (let cycles = 1; cycles < 46; cycles++) {
      expect(hear(sine((cycles * 134.4) / 23, 1)).filter(({ protocol }) => protocol === 'dcs')).toEqual([]);
    }
  });
});

describe.each([
  ['ctcss', () => ctcss(114.8, { 'reverse-burst': 'none' }), () => ctcss(118.8), '114.8'],
  ['dcs', () => dcs('D023N', { 'no-turn-off': 'true' }), () => dcs('25'), '023'],
])('a %s transmission', (kind, first, other, id) => {
  test.each([pause, roar])('outlasts 0.3 s without it, and not 0.5 s (%#)', (gap) => {
    expect(hear(first(), gap(0.3), first())).toMatchObject([span(0, 3.3)]);
    expect(hear(first(), gap(0.5), first())).toMatchObject([span(0, 1.5), span(2, 3.5)]);
  });

  test('ends where another begins', () => {
    expect(hear(first(), other())).toMatchObject([
      { end: expect.toSatisfy((end) => Math.abs(end - 1.5) < 0.1) },
      { start: expect.closeTo(1.5, 1) },
    ]);
  });

  test('is announced once, within 0.7 s', () => {
    const { observations } = listen(subaudible, first());
    expect(observations).toMatchObject([{ kind: 'under-way', identities: [{ kind, id }] }]);
    expect(observations[0].end).toBeLessThan(0.7);
  });

  test('gives a record that passes its schema, and can be masked', () => {
    const [record] = hear(first());
    expect(checkRecord(JSON.parse(JSON.stringify(record)))).toHaveProperty('record');
    expect(describeRecord(record).who).toContain(id);
    expect(JSON.stringify(describeRecord(redactRecord(record, 'addresses')))).not.toMatch(/114|023|047/);
  });
});

test('the encoders refuse what is in no table', () => {
  expect(() => ctcss(115)).toThrow('The nearest is 114.8 Hz');
  for (const code of ['024', '8', 'D0230']) expect(() => dcs(code)).toThrow('is not a DCS code');
});
