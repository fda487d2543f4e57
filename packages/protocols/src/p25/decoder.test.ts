import { butterworth, filtered } from '@earshot/dsp/iir.ts';
import { concatenate, heldLevels, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { fmLink, SIMULATOR_RATE_HZ as RATE_HZ } from '@earshot/simulator/link.ts';
import { Random } from '@earshot/simulator/random.ts';
import { clockError, tap } from '@earshot/simulator/scanner.ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../encoder.ts';
import { CRC_16 } from './coding/crc.ts';
import { encodeBlocks, encodeFrame, SYNC } from './coding/frame.ts';
import { fromHex, toDibits, toHex } from './coding/octets.ts';
import { controlChannelEncoder, voiceChannelEncoder } from './encoder.ts';
import { hear, type Heard } from './hear.test.support.ts';
import { frameMessages, writeMessage } from './messages/write.ts';
import { c4fm, FULL_SCALE_HZ } from './radio/modulator.ts';
import { P25Survey } from './site/survey.ts';

const NAC = 0x5a1;
const grantTo = (source: number) =>
  writeMessage('GRP_V_CH_GRANT', { channel: source % 4096, group: source % 65_521, source });
const SOURCES = Array.from({ length: 120 }, (_, i) => (2_654_435_761 * (i + 1)) % 2 ** 24);
const CHANNEL = c4fm(frameMessages(NAC, SOURCES.map(grantTo)), RATE_HZ);

const sourcesIn = ({ messages }: Heard) => messages.filter(({ damaged }) => !damaged).map(({ source }) => source);
const hearDibits = (dibits: ArrayLike<number>) => hear(c4fm(dibits, RATE_HZ), RATE_HZ);
const blocksIn = ({ observations }: Heard) =>
  observations.reduce(
    ([good, bad], one) => (one.kind === 'block-count' ? [good + one.good, bad + one.bad] : [good, bad]),
    [0, 0],
  );

function overTheAir(sent: Float32Array, cnrDb: number, couplingHz?: number) {
  const random = new Random(cnrDb);
  const link = { cnrDb, deviationHz: FULL_SCALE_HZ, mistunedHz: 700, halfWidthHz: 5500, gapSeconds: 0.2 };
  return tap(random, fmLink(random, [sent], link), couplingHz);
}

test('the worked frame is read when it is all that the file holds', () => {
  const frame = '5575F5FF77FF2937FA21452AEBB3054860FA5CCFC9422A561CD382188ABE679D6F90892ECF2E2E100000000002';
  const { messages } = hearDibits(toDibits(fromHex(frame)));
  expect(messages).toMatchObject([{ nac: 0x293, hex: 'BB0000ABCDE123106470F452', damaged: false }]);
  expect(messages[0].start).toBeCloseTo(0, 4);
  expect(messages[0].end).toBeCloseTo(158 / 4800, 4);
});

test.each([
  ['inverted, 60 dB down, on a large offset', () => CHANNEL.map((sample) => 0.02 - sample / 1000)],
  ['drooping from 250 Hz', () => overTheAir(CHANNEL, 20, 250)],
  [
    'through a 3 kHz low-pass filter',
    () => filtered(overTheAir(CHANNEL, 15), butterworth('low-pass', 4, 3000, RATE_HZ)),
  ],
  ['on a clock 500 ppm fast', () => clockError(CHANNEL, 500)],
  ['turned down by 20 dB between two frames', () => CHANNEL.map((sample, n) => (n < 20 * 3600 ? sample : sample / 10))],
])('every block is read: %s', (_, signal) => {
  const heard = hear(signal(), RATE_HZ);
  expect(sourcesIn(heard)).toEqual(SOURCES);
  expect(blocksIn(heard)).toEqual([120, 0]);
});

test('at 4 dB of carrier over noise, nine blocks in ten are read and none wrongly', () => {
  const sources = sourcesIn(hear(overTheAir(CHANNEL, 4), RATE_HZ));
  expect(sources.length).toBeGreaterThan(108);
  expect(SOURCES).toEqual(expect.arrayContaining(sources));
});

test('a block that fails its CRC is counted, and costs no other', () => {
  const blocks = [1, 2, 3].map((source) => grantTo(source).with(0, source === 3 ? 0x80 : 0));
  for (const block of blocks) CRC_16.seal(block);
  // The damage even makes it claim to be the last of its frame.
  blocks[0][0] = 0x80;
  const frame = (...some: Uint8Array[]) =>
    encodeFrame({ nac: NAC, unit: 'trunking' }, encodeBlocks(Uint8Array.from(some.flatMap((block) => [...block]))));
  const heard = hearDibits([...frame(...blocks), ...frame(grantTo(4).with(0, 0x01)), ...frame(grantTo(5))]);
  expect(heard.messages.map(({ source }) => source)).toEqual([2, 3, 5]);
  expect(blocksIn(heard)).toEqual([3, 2]);
});

test('multi-block messages are read, unless their CRC-32 fails; packet data is passed over', () => {
  const messages = [
    writeMessage('GRP_V_CH_GRANT', { source: 1 }, 'alternate'),
    grantTo(2),
    writeMessage('UU_V_CH_GRANT', { source: 3 }, 'alternate'),
    writeMessage('TELE_INT_DIAL_REQ', { source: 4, digitCount: 3, digits: '112' }),
  ];
  const packetData = messages[2].with(1, 0xc4);
  CRC_16.seal(packetData.subarray(0, 12));
  const heard = hearDibits(frameMessages(NAC, [messages[2].with(20, 1), packetData, ...messages]));
  expect(heard.messages.map(({ hex }) => hex)).toEqual(messages.map(toHex));
});

test("radios' bursts are read as inbound, each on its own frequency", () => {
  const random = new Random(5);
  const bursts = [-900, 0, 1100].map((mistunedHz, source) => {
    const sent = c4fm(frameMessages(NAC, [writeMessage('GRP_V_REQ', { group: 201, source })]), RATE_HZ);
    return fmLink(random, [sent], { cnrDb: 15, deviationHz: FULL_SCALE_HZ, mistunedHz, gapSeconds: 0.0517 });
  });
  const { messages } = hear(concatenate(bursts), RATE_HZ, { p25Inbound: true });
  expect(messages).toMatchObject([0, 1, 2].map((source) => ({ name: 'GRP_V_REQ', inbound: true, source })));
});

test('a scanner that hops between sites mixes neither their NACs nor their band plans', () => {
  const band = writeMessage('IDEN_UP', { spacing: 50, base: 170_200_000 });
  const { messages } = hearDibits([1, 2, 1].flatMap((nac, i) => frameMessages(nac, i === 0 ? [band] : [grantTo(2)])));
  expect(messages.map(({ nac, downlinkHz }) => [nac, downlinkHz])).toEqual([
    [1, undefined],
    [2, undefined],
    [1, 851_012_500],
  ]);
});

test('nothing is claimed after the signal ends, whatever follows', () => {
  const random = new Random(6);
  const randomSymbols = c4fm(
    Array.from({ length: 20_000 }, () => random.integer(0, 3)),
    RATE_HZ,
  );
  const tones = toneSequence(
    [1060, 2400, 600, 1200].map((frequencyHz) => ({ frequencyHz, seconds: 0.2 })),
    RATE_HZ,
  );
  const twoLevel = heldLevels(
    Array.from({ length: 36_000 }, () => random.pick([-0.5, 0.5])),
    3600,
    RATE_HZ,
  );
  for (const after of [
    twoLevel,
    silence(1, RATE_HZ),
    random.noise(RATE_HZ, 0.003),
    random.noise(5 * RATE_HZ),
    scaled(tones, 0.5),
    randomSymbols,
  ]) {
    const heard = hear(concatenate([CHANNEL.subarray(0, 2 * 3600), after]), RATE_HZ);
    expect([heard.messages.length, heard.voices.length]).toEqual([6, 0]);
    expect(Math.max(...heard.claims.map(({ end }) => end))).toBeCloseTo(0.15);
  }
});

test('two-level data, which is all outer symbols, is never claimed', () => {
  const random = new Random(10);
  const syncs = Array.from({ length: 300 }, () => [
    ...SYNC,
    ...Array.from({ length: 48 }, () => random.pick([1, 3, 3, 3])),
  ]);
  expect(hearDibits(syncs.flat()).claims).toEqual([]);
});

test('frames that give no block are reported as too weak, and a good signal shows four levels', () => {
  const random = new Random(7);
  const garbled = () =>
    encodeFrame(
      { nac: NAC, unit: 'trunking' },
      Array.from({ length: 294 }, () => random.integer(0, 3)),
    );
  const hopeless = hearDibits(Array.from({ length: 20 }, () => [...garbled()]).flat());
  expect(hopeless.messages).toEqual([]);
  expect(hopeless.observations).toContainEqual(expect.objectContaining({ kind: 'too-weak' }));
  const { observations } = hear(CHANNEL, RATE_HZ);
  const levels = observations.flatMap((one) => (one.kind === 'symbols' ? one.levels : []));
  expect(new Set(levels.map(Math.round))).toEqual(new Set([-3, -1, 1, 3]));
  expect(observations.map(({ kind }) => kind)).not.toContain('too-weak');
});

test('each voice transmission gives one record with its NAC', () => {
  const property = fc.property(fc.nat(0xfff), fc.integer({ min: 1, max: 15 }), (nac, tenths) => {
    const sent = encode(voiceChannelEncoder, { nac: nac.toString(16), seconds: `${tenths / 10}` }, RATE_HZ);
    const { voices, messages } = hear(overTheAir(concatenate([sent, sent]), 10), RATE_HZ);
    expect([voices, messages]).toMatchObject([[{ nac }, { nac }], []]);
    expect(voices[0].end - voices[0].start).toBeCloseTo(sent.length / RATE_HZ, 1);
  });
  fc.assert(property, {
    seed: 8,
    numRuns: 4,
    examples: [
      [0, 1],
      [0xfff, 1],
    ],
  });
});

test('a described site is heard as it was described', () => {
  const call = fc.record({
    talkgroup: fc.integer({ min: 1, max: 0xffff }),
    source: fc.integer({ min: 1, max: 0xffffff }),
    number: fc.nat(999),
    emergency: fc.boolean(),
  });
  const site = fc.record({
    nac: fc.nat(0xfff),
    facts: fc.record({ wacn: fc.nat(0xfffff), system: fc.nat(0xfff), site: fc.integer({ min: 1, max: 254 }) }),
    band: fc.constantFrom([851_006_250, -45e6], [762_006_250, 30e6], [151_002_500, 4.6e6]),
    calls: fc.uniqueArray(call, { selector: ({ number }) => number, maxLength: 4 }),
    rateHz: fc.constantFrom(8000, 22_050, 48_000),
  });
  const property = fc.property(site, ({ nac, facts, band: [baseHz, shiftHz], calls, rateHz }) => {
    const hzOf = (number: number) => baseHz + 6250 * number;
    const typed = {
      nac: nac.toString(16),
      wacn: facts.wacn.toString(16),
      system: `0x${facts.system.toString(16)}`,
      site: `${facts.site}`,
      control: `${hzOf(500) / 1e6}`,
      shift: `${shiftHz / 1e6}`,
      neighbours: `9@${hzOf(7) / 1e6}`,
      calls: calls
        .map((one) => `${one.talkgroup}:${one.source}@${hzOf(one.number) / 1e6}${one.emergency ? ' emergency' : ''}`)
        .join(', '),
      seconds: '0.1',
    };
    const { messages } = hear(encode(controlChannelEncoder, typed, rateHz), rateHz);
    expect(messages.filter(({ name }) => name === 'GRP_V_CH_GRANT')).toMatchObject(
      calls.map(({ talkgroup, source, number, emergency }) => ({
        talkgroup,
        source,
        downlinkHz: hzOf(number),
        uplinkHz: hzOf(number) + shiftHz,
        ...(emergency && { emergency }),
      })),
    );
    const survey = new P25Survey();
    for (const message of messages) survey.take(message);
    expect(survey.sites.map((one) => one.at(0))).toMatchObject([{ nac, facts, neighbours: [{ site: 9 }] }]);
  });
  fc.assert(property, { seed: 9, numRuns: 25 });
});

test.each([
  [{ nac: '1000' }, 'NAC must be hexadecimal, from 0 to FFF'],
  [{ calls: '201' }, 'Calls: write each like'],
  [{ calls: '70000:1@852' }, 'A talkgroup must be from 1 to 65535'],
  [{ calls: '1:1@852.001' }, '852.0010 MHz is not one of the 4096 channels'],
  [{ shift: '1.1' }, 'The uplink shift must be a multiple of 250000 Hz'],
])('the encoder refuses %o', (typed, reason) => {
  expect(() => encode(controlChannelEncoder, typed, RATE_HZ)).toThrow(reason);
});
