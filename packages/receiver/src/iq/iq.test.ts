import { meanSquare } from '@earshot/dsp/levels.ts';
import { concatenate, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { encode, type TypedValues } from '@earshot/protocols/encoder.ts';
import { frameMessages, writeMessage } from '@earshot/protocols/p25/messages/write.ts';
import { c4fm, cqpsk, FULL_SCALE_HZ } from '@earshot/protocols/p25/radio/modulator.ts';
import { type DecodeRecord, ENCODERS } from '@earshot/protocols/registry.ts';
import { Random } from '@earshot/simulator/random.ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FrontEnd } from '../front-end.ts';
import { decodeSamples, Receiver } from '../receiver.ts';
import { surveyBand } from './band-survey.ts';

const sourcesFrom = (first: number, count = 12) => Array.from({ length: count }, (_, i) => first + 70_001 * i);
const dibitsOf = (sources: number[]) =>
  frameMessages(
    0x293,
    sources.map((source) => writeMessage('GRP_V_CH_GRANT', { channel: source % 4093, group: source % 65_521, source })),
  );
const sourcesIn = (records: DecodeRecord[]) => records.map((record) => record.protocol === 'p25' && record.source);
const withNoise = (iq: Float32Array, rms: number) => mix([iq, new Random(1).noise(iq.length, rms)]);

function shifted({ i, q }: { i: Float32Array; q: Float32Array }, offsetHz: number, rateHz: number) {
  const iq = new Float32Array(2 * i.length);
  for (let n = 0; n < i.length; n++) {
    const angle = (2 * Math.PI * offsetHz * n) / rateHz;
    iq[2 * n] = i[n] * Math.cos(angle) - q[n] * Math.sin(angle);
    iq[2 * n + 1] = i[n] * Math.sin(angle) + q[n] * Math.cos(angle);
  }
  return iq;
}

function fm(audio: Float32Array, deviationHz: number, offsetHz: number, rateHz: number) {
  let phase = 0;
  const phases = Float64Array.from(audio, (sample) => (phase += (2 * Math.PI * deviationHz * sample) / rateHz));
  return shifted({ i: Float32Array.from(phases, Math.cos), q: Float32Array.from(phases, Math.sin) }, offsetHz, rateHz);
}

const site = (sources: number[], offsetHz: number, rateHz: number) =>
  fm(c4fm(dibitsOf(sources), rateHz), FULL_SCALE_HZ, offsetHz, rateHz);
const sent = (name: string, typed: TypedValues, rateHz: number) =>
  encode(ENCODERS.filter((one) => one.name === name)[0], typed, rateHz);

test.each([
  [2_400_000, -812_500, 4000],
  [250_000, 100_000, -4800],
  [48_000, 0, 2000],
  [16_000, 0, -700],
])(
  'at %i S/s, %i Hz from the centre and %i Hz off that, every frame is read from first to last',
  (rateHz, offsetHz, errorHz) => {
    const iq = withNoise(site(sourcesFrom(1), offsetHz + errorHz, rateHz), 0.1);
    const records = decodeSamples(iq, { rateHz, iq: { offsetHz }, protocols: ['p25'] });
    expect(sourcesIn(records)).toEqual(sourcesFrom(1));
    expect([records[0].start, records[3].start]).toEqual([0, 0.075]);
  },
);

test('a neighbour 12.5 kHz away and 20 dB stronger does not take the channel', () => {
  const iq = withNoise(
    mix([site(sourcesFrom(1), 21_500, 96_000), scaled(site(sourcesFrom(2), 34_000, 96_000), 10)]),
    0.05,
  );
  const tunedTo = (offsetHz: number) =>
    sourcesIn(decodeSamples(iq, { rateHz: 96_000, iq: { offsetHz }, protocols: ['p25'] }));
  expect([tunedTo(20_000), tunedTo(32_500)]).toEqual([sourcesFrom(1), sourcesFrom(2)]);
});

test('simulcast CQPSK is read through an echo of 0.6 at 104 µs, with I and Q swapped', () => {
  const { i, q } = cqpsk(dibitsOf(sourcesFrom(1, 60)), 48_000);
  const echo = concatenate([new Float32Array(2 * 5), scaled(shifted({ i: q, q: i }, 902, 48_000), 0.6)]);
  const iq = withNoise(mix([shifted({ i: q, q: i }, 900, 48_000), echo]), 0.07);
  expect(sourcesIn(decodeSamples(iq, { rateHz: 48_000, iq: {}, protocols: ['p25'] }))).toEqual(sourcesFrom(1, 60));
});

test('the other decoders hear transmitters that are each off frequency their own way', () => {
  const gap = silence(2 * 0.6, 48_000);
  const page = fm(sent('pocsag', { address: '1234567', text: 'Through IQ', baud: '512' }, 48_000), 4500, 3500, 48_000);
  const call = fm(sent('selcall', { toneset: 'ZVEI1', code: '12345' }, 48_000), 3000, -4000, 48_000);
  const records = decodeSamples(withNoise(concatenate([gap, page, gap, call, gap]), 0.15), { rateHz: 48_000, iq: {} });
  expect(records).toMatchObject([
    { text: 'Through IQ', damaged: false },
    { address: '12345', damaged: false },
  ]);
});

test('the audio is the deviation, with the carrier offset taken out', () => {
  const blocks: Float32Array[] = [];
  const frontEnd = new FrontEnd({ rateHz: 48_000, iq: {}, protocols: [] }, ({ audio }) =>
    blocks.push(audio.wide.slice()),
  );
  frontEnd.push(fm(toneSequence([{ frequencyHz: 1000, seconds: 1 }], 48_000), 2400, 3000, 48_000));
  expect(Math.sqrt(2 * meanSquare(blocks[10]))).toBeCloseTo(2400 / 24_000, 2);
});

test('the size of the chunks changes no record, even where one ends between I and Q', () => {
  const options = { rateHz: 64_000, iq: { offsetHz: 10_000 }, protocols: ['p25'] };
  const iq = withNoise(site(sourcesFrom(1), 11_000, options.rateHz), 0.5);
  const whole = decodeSamples(iq, options);
  expect(whole).toHaveLength(12);
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 9000 }), { minLength: 2 }), (sizes) => {
    const records: DecodeRecord[] = [];
    const receiver = new Receiver(options, { onRecord: (record) => records.push(record) });
    for (let at = 0, n = 0; at < iq.length; n++) receiver.push(iq.subarray(at, (at += sizes[n % sizes.length])));
    receiver.finish();
    expect(records).toEqual(whole);
  });
  fc.assert(property, { seed: 1, numRuns: 4 });
});

test.each([{}, undefined])('samples that are no number poison nothing that follows (iq: %o)', (iq) => {
  const signal = iq ? site(sourcesFrom(1), 0, 48_000) : c4fm(dibitsOf(sourcesFrom(1)), 48_000);
  const samples = concatenate([Float32Array.of(NaN, Infinity), silence(0.5, 48_000), signal]);
  expect(sourcesIn(decodeSamples(samples, { rateHz: 48_000, iq, protocols: ['p25'] }))).toEqual(sourcesFrom(1));
});

test('an offset beyond the recording is refused', () => {
  expect(() => decodeSamples(new Float32Array(0), { rateHz: 48_000, iq: { offsetHz: 30_000 } })).toThrow(
    'reaches 24000 Hz either side',
  );
});

test('a survey finds each signal once, weak or strong, and none in noise', async () => {
  const rateHz = 240_000;
  const signalsIn = async (iq: Float32Array) => {
    const read = ({ start, end }: { start: number; end: number }) =>
      Promise.resolve(iq.subarray(2 * Math.round(start * rateHz), 2 * Math.round(end * rateHz)));
    return (await surveyBand(read, rateHz, iq.length / 2 / rateHz)).signalsHz.map((hz) => 2500 * Math.round(hz / 2500));
  };
  const channels = [
    scaled(site(sourcesFrom(1), -50_000, rateHz), 100),
    site(sourcesFrom(2), 25_000, rateHz),
    site(sourcesFrom(3), 37_500, rateHz),
  ];
  expect(await signalsIn(withNoise(mix(channels), 1))).toEqual([-50_000, 25_000, 37_500]);
  expect(await signalsIn(new Random(2).noise(rateHz))).toEqual([]);
  expect(await signalsIn(new Float32Array(rateHz))).toEqual([]);
});
