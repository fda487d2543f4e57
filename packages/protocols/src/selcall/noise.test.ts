import { butterworth, filtered, resonator } from '@earshot/dsp/iir.ts';
import { concatenate, heldLevels, mix, scaled, toneSequence } from '@earshot/dsp/synthesis.ts';
import { inBandNoise, SIMULATOR_RATE_HZ } from '@earshot/simulator/link.ts';
import { Random } from '@earshot/simulator/random.ts';
import { jack, normalised, room } from '@earshot/simulator/scanner.ts';
import { describe, expect, test } from 'vitest';
import { insertRepeats } from './hsc.ts';
import { apart, listen, RATE_HZ, send } from './sending.test.support.ts';

const DIGITS = '0123456789';

function score(records, addresses) {
  const sure = records.filter(({ damaged }) => !damaged);
  const right = sure.filter(({ address }) => addresses.includes(address)).length;
  return { right, wrong: sure.length - right };
}

/** White noise at the density of `snrDb` in 5 kHz, for a sine of amplitude 1. */
function noisy(random, samples, snrDb) {
  return mix([samples, random.noise(samples.length, Math.sqrt((0.5 * 10 ** (-snrDb / 10) * RATE_HZ) / 2 / 5000))]);
}

/** A gliding buzz through moving formants, in syllables. */
function babble(random, seconds) {
  const syllables = Array.from({ length: Math.round(seconds / 0.16) }, () => {
    const [pitchHz, glide] = [random.uniform(90, 380), random.uniform(-0.3, 0.3)];
    const length = 0.16 * RATE_HZ;
    let phase = 0;
    const buzz = new Float32Array(length).map((_, i) => {
      phase = (phase + (pitchHz * (1 + (glide * i) / length)) / RATE_HZ) % 1;
      return (phase - 0.5) * Math.sin((Math.PI * i) / length);
    });
    const formants = [random.uniform(350, 900), random.uniform(1000, 2400)];
    return normalised(mix(formants.map((hz) => filtered(buzz, resonator(hz, 8, RATE_HZ)))));
  });
  return concatenate(syllables);
}

describe('in noise', () => {
  test.each([
    ['CCIR', -12, 0.004],
    ['ZVEI1', -10, 0.015],
    ['EEA', -8, 0.01],
    ['EIA', -7, 0.001],
  ])('%s at %i dB: nine in ten right, none wrong', (toneset, snrDb, tolerance) => {
    const random = new Random(1);
    const addresses = Array.from({ length: 20 }, () => random.text(5, DIGITS));
    const sent = addresses.map((address) =>
      send(toneset, insertRepeats(address), { tuning: 1 + random.uniform(-tolerance, tolerance) }),
    );
    const { records } = listen(noisy(random, apart(sent), snrDb));
    expect(score(records, addresses).right).toBeGreaterThanOrEqual(18);
    expect(score(records, addresses).wrong).toBe(0);
    expect(records.reduce((total, record) => total + record.snrDb, 0) / records.length).toBeCloseTo(snrDb, -0.3);
  });

  test('other lengths, lengthened tones and close pairs are read too', () => {
    const sent = [
      send('CCIR', '1234567'),
      send('CCIR', '12345', { stretch: { 0: 7 } }),
      send('CCIR', '123AE', { stretch: { 3: 3 } }),
      send('CCIR', '12345B678'),
      send('CCIR', '0E501 0E529'),
    ];
    const { records } = listen(noisy(new Random(2), apart(sent), -9));
    expect(records.map(({ tones }) => tones)).toEqual(['1234567', '12345', '123AE', '12345B678', '0E501', '0E529']);
  });

  test.each([
    ['EURO', -10],
    ['NATEL', -9],
    ['MODAT', -6],
  ])('%s, a rare set, at %i dB once it is named', (toneset, snrDb) => {
    const { records } = listen(noisy(new Random(8), apart([send(toneset, '80417')]), snrDb), { toneset });
    expect(records).toMatchObject([{ toneset, address: '80417', damaged: false }]);
  });

  test('a tone that has faded is marked doubtful', () => {
    const faded = send('CCIR', '13579').map((x, i) => (i >= 1600 && i < 2400 ? 0 : x));
    const { records } = listen(noisy(new Random(3), apart([faded]), -11));
    expect(records).toMatchObject([{ tones: expect.stringMatching(/^13.79$/), damaged: true, doubtful: [2] }]);
  });

  test('a sequence that breaks the rules is a fact above the noise, and a doubt under it', () => {
    const heardAt = (snrDb) => listen(noisy(new Random(3), apart([send('CCIR', 'E41620')]), snrDb)).records;
    expect(heardAt(20)).toMatchObject([{ tones: 'E41620', damaged: false }]);
    expect(heardAt(-8)).toMatchObject([{ tones: 'E41620', damaged: true }]);
  });

  test.each(['CCIR', 'ZVEI1', 'EEA', 'EIA'])('%s well above the noise is given its true ratio too', (toneset) => {
    const { records } = listen(noisy(new Random(9), apart([send(toneset, '80417')]), 30));
    expect(records).toMatchObject([{ address: '80417', snrDb: expect.closeTo(30, -0.5) }]);
  });

  test("the simulator's test noise gives the same signal-to-noise ratio", () => {
    const samples = apart([send('CCIR', '12345', { rateHz: SIMULATOR_RATE_HZ })], 0.7, SIMULATOR_RATE_HZ);
    const { records } = listen(inBandNoise(new Random(4), samples, 6), {}, SIMULATOR_RATE_HZ);
    expect(records).toMatchObject([{ address: '12345', snrDb: expect.closeTo(6, -0.5) }]);
  });
});

test.each([
  ['CCIR', '123E4'],
  ['ZVEI1', '123AE'],
  ['EEA', '12121'],
  ['EIA', '01E10'],
])('the same %s call, over and over with only silence between, is heard every time', (toneset, tones) => {
  const random = new Random(10);
  const calls = Array.from({ length: 30 }, () => [new Float32Array(random.integer(4000, 8000)), send(toneset, tones)]);
  expect(listen(concatenate(calls.flat())).records.map((record) => record.tones)).toEqual(Array(30).fill(tones));
});

test('through a loudspeaker and a room', () => {
  const random = new Random(5);
  const addresses = [];
  const records = ['CCIR', 'EEA', 'ZVEI1', 'EIA'].flatMap((toneset) => {
    const some = Array.from({ length: 4 }, () => random.text(5, DIGITS));
    addresses.push(...some);
    const sent = some.map((address) => send(toneset, insertRepeats(address), { rateHz: SIMULATOR_RATE_HZ }));
    return listen(room(random, jack(random, apart(sent, 0.5, SIMULATOR_RATE_HZ)), 8), {}, SIMULATOR_RATE_HZ).records;
  });
  expect(score(records, addresses)).toEqual({ right: 16, wrong: 0 });
});

test("a weak tone under a loud one's echo is not missed", () => {
  const direct = send('EIA', '4E712').map((x, i) => (i >= 264 && i < 528 ? 0.12 * x : x));
  const ringing = filtered(apart([direct]), resonator(1164, 150, RATE_HZ));
  expect(listen(mix([apart([direct]), ringing])).records).toMatchObject([{ address: '44712' }]);
});

test('between speech, with no pause at all', () => {
  const random = new Random(6);
  const toneset = ['CCIR', 'EEA', 'ZVEI1', 'EIA'];
  const { records } = listen(
    concatenate(toneset.flatMap((name) => [babble(random, 1), scaled(send(name, '80417'), 0.7), babble(random, 1)])),
  );
  expect(records).toMatchObject(toneset.map((name) => ({ toneset: name, address: '80417', damaged: false })));
});

describe('no call comes of', () => {
  const random = new Random(7);
  const sweep = (sweepsHz) =>
    toneSequence(
      Array.from({ length: 5000 }, (_, ms) => ({
        frequencyHz: 1150 + 450 * Math.sin((2 * Math.PI * sweepsHz * ms) / 1000),
        seconds: 0.001,
      })),
      RATE_HZ,
    );
  const melody = (seconds) =>
    toneSequence(
      Array.from({ length: 6 }, () => ({ frequencyHz: 880 * 2 ** (random.integer(5, 16) / 12), seconds })),
      RATE_HZ,
    );
  test.each([
    ['hiss', () => random.noise(60 * RATE_HZ)],
    ['de-emphasised hiss', () => filtered(random.noise(30 * RATE_HZ), butterworth('low-pass', 1, 300, RATE_HZ))],
    ['a voice', () => babble(random, 60)],
    ['a voice in noise', () => noisy(random, babble(random, 30), 5)],
    [
      'data',
      () =>
        concatenate(
          [512, 1200, 2400].map((baud) =>
            heldLevels(
              Array.from({ length: 8 * baud }, () => random.pick([-1, 1])),
              baud,
              RATE_HZ,
            ),
          ),
        ),
    ],
    ['sirens', () => concatenate([sweep(0.2), sweep(3)])],
    [
      'tunes in pure tones',
      () => apart([0.04, 0.07, 0.1].flatMap((seconds) => Array.from({ length: 15 }, () => melody(seconds)))),
    ],
    ['a warble', () => send('CCIR', '15'.repeat(12))],
  ])('%s', (_, make) => {
    expect(listen(make()).records).toEqual([]);
  });
});
