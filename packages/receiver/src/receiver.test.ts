import { concatenate, scaled, silence } from '@earshot/dsp/synthesis.ts';
import { encode } from '@earshot/protocols/encoder.ts';
import { encoderNamed } from '@earshot/protocols/registry.ts';
import { testSignal } from '@earshot/simulator/impairments.ts';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Decoders } from './decoders.ts';
import { FrontEnd } from './front-end.ts';
import { checkOptions, decodeSamples, Receiver } from './receiver.ts';

const rateHz = 22_050;
const signal = (name, values, impairments = { snrDb: 25 }) =>
  testSignal(encode(encoderNamed(name), values, rateHz), rateHz, impairments);

const SCENE = concatenate([
  signal('pocsag', { address: '4711', text: 'Through a room', baud: '2400' }, { snrDb: 25, speaker: 'room' }),
  signal('selcall', { toneset: 'ZVEI1', code: '12334' }),
  signal('dtmf', { digits: '911#' }),
  silence(1, rateHz),
  signal('two-tone', { a: '746.8', b: '879' }),
  signal('dcs', { code: '023', seconds: '1.5' }),
  signal('p25', { seconds: '1' }),
]);
const WHOLE = decodeSamples(SCENE, { rateHz });
const protocolsIn = (records) => [...new Set(records.map(({ protocol }) => protocol))];

describe('the receiver', () => {
  it('gives each signal to its own protocol, and to no other', () => {
    expect(protocolsIn(WHOLE.toSorted((a, b) => a.start - b.start))).toEqual([
      'pocsag',
      'selcall',
      'dtmf',
      'two-tone',
      'dcs',
      'p25',
    ]);
    expect(WHOLE.filter(({ protocol }) => protocol !== 'p25')).toHaveLength(5);
  });

  it('gives the same records however the input is cut into chunks', () => {
    const size = fc.oneof(fc.integer({ min: 1, max: 130 }), fc.integer({ min: 1, max: 50_000 }));
    const property = fc.property(fc.array(size, { minLength: 1, maxLength: 20 }), (sizes) => {
      const records = [];
      const receiver = new Receiver({ rateHz }, { onRecord: (record) => records.push(record) });
      for (let fed = 0, i = 0; fed < SCENE.length; i++)
        receiver.push(SCENE.subarray(fed, (fed += sizes[i % sizes.length])));
      receiver.finish();
      expect(records).toEqual(WHOLE);
    });
    fc.assert(property, { seed: 1, numRuns: 12, examples: [[[1]], [[128]]] });
  });

  it('gives the same records when its halves are on two threads', () => {
    const records = [];
    const decoders = new Decoders({}, { onRecord: (record) => records.push(record) });
    const frontEnd = new FrontEnd({ rateHz }, (block) => decoders.push(structuredClone(block)));
    frontEnd.push(SCENE);
    frontEnd.finish();
    expect(records).toEqual(WHOLE);
  });

  it('says that it hears data, and no tone beside it', () => {
    const said = [];
    const decoders = new Decoders({}, { onRecord() {} });
    new FrontEnd({ rateHz }, (block) => {
      decoders.push(block);
      said.push(decoders.hearing);
    }).push(SCENE);
    const withData = said.filter((sentences) => /POCSAG|P25/.test(sentences.join()));
    expect(withData.length).toBeGreaterThan(10);
    expect(withData.filter((sentences) => sentences.length > 1)).toEqual([]);
  });

  it('does not mind the level', () => {
    const withoutLevels = (records) => JSON.stringify(records, (key, value) => (key === 'levelDb' ? undefined : value));
    expect(withoutLevels(decodeSamples(scaled(SCENE, 2 ** -10), { rateHz }))).toBe(withoutLevels(WHOLE));
  });

  it('reports only the protocols asked for, with the wall clock where it is known', () => {
    const startedAtMs = Date.parse('2031-04-09T18:22:05Z');
    const [record, ...others] = decodeSamples(SCENE, { rateHz, protocols: ['dtmf'], startedAtMs });
    expect(others).toEqual([]);
    expect(record.digits).toBe('911#');
    expect(Date.parse(record.time) - startedAtMs).toBeCloseTo(1000 * record.start);
  });

  it.each([
    [{ protocols: ['flex'] }, /no protocol "flex"/],
    [{ charset: 'Klingon' }, /no character set "Klingon"/],
  ])('refuses %j', (options, reason) => {
    expect(() => checkOptions(options)).toThrow(reason);
  });
});
