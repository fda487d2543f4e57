import { toneSequence } from '@earshot/dsp/synthesis.ts';
import type { TypedValues } from '@earshot/protocols/encoder.ts';
import { ENCODERS } from '@earshot/protocols/registry.ts';
import { CTCSS_TONES_HZ, DCS_CODES } from '@earshot/protocols/subaudible/tables.ts';
import { decodeSamples } from '@earshot/receiver/receiver.ts';
import { writeWav } from '@earshot/receiver/recordings/wav-writer.ts';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GENERATOR_RATE_HZ } from './request.ts';
import { makeSignal } from './signal.ts';

type Trip = fc.Arbitrary<[values: TypedValues, record: object]>;

const whole = (min: number, max: number) => fc.integer({ min, max });
const word = (alphabet: string, minLength: number, maxLength = minLength) =>
  fc.string({ unit: fc.constantFrom(...alphabet.split('')), minLength, maxLength });
const nearly = (hz: number): unknown => expect.closeTo(hz, -0.5);

/** What to type for each encoder, and the fields that must come back. */
const TRIPS: Record<string, Trip> = {
  pocsag: fc
    .tuple(whole(8, 2_000_000), word('Test page 0123', 0, 40), fc.constantFrom(512, 1200, 2400))
    .map(([address, middle, baud]) => [
      { address: `${address}`, text: `Call ${middle}.`, baud: `${baud}` },
      { address, text: `Call ${middle}.`, baud },
    ]),
  selcall: fc.tuple(word('0123456789', 5), fc.constantFrom('CCIR', 'EEA', 'EIA', 'ZVEI1')).map(([code, toneset]) => [
    { code, toneset },
    { address: code, toneset },
  ]),
  xtcss: fc.tuple(whole(10, 99), word('0123456789ABCD', 2)).map(([address, control]) => [
    { address: `${address}`, control },
    { address: `${address}`, control, role: 'opening' },
  ]),
  'two-tone': fc
    .tuple(whole(300, 1400), whole(1500, 3000))
    .map(([a, b]) => [{ a: `${a}`, b: `${b}` }, { frequencies: [nearly(a), nearly(b)] }]),
  'alert-tone': fc.tuple(fc.constantFrom('steady', 'pulsed'), whole(400, 2000)).map(([kind, hz]) => [
    { kind, hz: `${hz}` },
    { kind, frequencies: [nearly(hz)] },
  ]),
  siren: fc
    .constantFrom(...Object.entries({ fire: 1240, test: 1860, alarm: 825, warning: 2280, 'all-clear': 1010 }))
    .map(([signal, hz]) => [{ signal }, { frequencies: [nearly(675), nearly(hz)] }]),
  dtmf: word('0123456789ABCD*#', 2, 12).map((digits) => [{ digits }, { digits }]),
  ctcss: fc.constantFrom(...CTCSS_TONES_HZ).map((frequency) => [{ hz: `${frequency}` }, { frequency }]),
  dcs: fc.constantFrom(...DCS_CODES).map((code) => [{ code }, { code }]),
  p25: fc.tuple(whole(1, 65_534), whole(1, 9_999_999)).map(([talkgroup, source]) => [
    { calls: `${talkgroup}:${source}@852.3375`, seconds: '1' },
    { talkgroup, source },
  ]),
  'p25-voice': whole(1, 0xf00).map((nac) => [{ nac: nac.toString(16), seconds: '1' }, { nac }]),
};

const decode = (samples: Float32Array) => decodeSamples(samples, { rateHz: GENERATOR_RATE_HZ });

describe('a generated signal', () => {
  it.each(ENCODERS.map(({ name }) => name))('of %s comes back through the whole receiver', async (name) => {
    const property = fc.asyncProperty(TRIPS[name], async ([values, fields]) => {
      const records = decode(await makeSignal({ name, values, impairments: {} }));
      expect(records).toContainEqual(expect.objectContaining({ protocol: name, damaged: false, ...fields }));
    });
    await fc.assert(property, { seed: 1, numRuns: 6, endOnFailure: true });
  });

  it('puts ANI around a recording of any rate', async () => {
    const voice = new File([writeWav(toneSequence([{ frequencyHz: 400, seconds: 1.5 }], 11_025), 11_025)], 'a.wav');
    const values = { code: '65432', ani: 'both' };
    const [lead, trail, ...others] = decode(await makeSignal({ name: 'selcall', values, impairments: {}, voice }));
    expect([lead, trail, others]).toMatchObject([{ address: '65432' }, { address: '65432' }, []]);
    expect(trail.start - lead.end).toBeGreaterThan(1.5);
  });

  it.each([
    ['that is no audio', new File(['Dear diary'], 'notes.txt'), /notes.txt cannot be the voice/],
    ['that is too long', new File([writeWav(new Float32Array(8000 * 125), 8000)], 'long.wav'), /over 120 s/],
  ])('is refused with a recording %s', async (_, voice, reason) => {
    const request = { name: 'selcall', values: { code: '12345' }, impairments: {}, voice };
    await expect(makeSignal(request)).rejects.toThrow(reason);
  });
});
