import { concatenate, mix, scaled, toneSequence } from '@earshot/dsp/synthesis.ts';
import { Random } from '@earshot/simulator/random.ts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../encoder.ts';
import { apart, listen, RATE_HZ, send } from './sending.test.support.ts';
import { xtcssEncoder } from './xtcss-encoder.ts';

const sent = (typed, voice) => encode(xtcssEncoder, typed, RATE_HZ, voice);
const under = (frequencyHz) => scaled(toneSequence([{ frequencyHz, seconds: 1 }], RATE_HZ), 0.15);

test('any call comes back as an opening and a closing code', () => {
  const control = fc.stringMatching(/^[0-9A-D]{2}$/);
  const trip = fc.property(
    fc.integer({ min: 1, max: 99 }),
    control,
    control,
    fc.integer({ min: 30, max: 150 }),
    (number, opening, closing, ms) => {
      const typed = { address: `${number}`, control: opening, 'closing-control': closing, 'tone-ms': `${ms}` };
      const address = `${number}`.padStart(2, '0');
      expect(listen(apart([sent(typed, new Random(1).noise(RATE_HZ, 0.2))])).records).toMatchObject([
        { protocol: 'xtcss', address, control: opening, role: 'opening', damaged: false },
        { protocol: 'xtcss', address, control: closing, role: 'closing', damaged: false },
      ]);
    },
  );
  fc.assert(trip, { seed: 1, numRuns: 30 });
});

test("the CMX882's in-band tones, with its repeat tone", () => {
  const code = toneSequence(
    [1275, 2110, 1275, 2247].map((frequencyHz) => ({ frequencyHz, seconds: 0.06 })),
    RATE_HZ,
  );
  expect(listen(apart([concatenate([code, under(64.7)])])).records).toMatchObject([
    { protocol: 'xtcss', address: '33', control: '3C', tones: '3E3C' },
  ]);
});

test('without the holding tone a code is Selcall, unless the user says the channel is XTCSS', () => {
  const samples = apart([sent({ address: '7', control: '5C', 'no-holding-tone': 'true' })]);
  const selcall = {
    protocol: 'selcall',
    tones: '075C',
    alternatives: [{ protocol: 'xtcss', address: '07', control: '5C' }],
  };
  expect(listen(samples).records).toMatchObject([selcall, selcall]);
  expect(listen(samples, { xtcss: true }).records).toMatchObject([
    { protocol: 'xtcss', address: '07', role: 'opening' },
    { protocol: 'xtcss', address: '07', role: 'closing' },
  ]);
});

test.each([50, 60, 62.5, 67, 69.3])('%f Hz is no holding tone', (hz) => {
  expect(listen(apart([concatenate([send('EEA', '0751'), under(hz)])])).records).toMatchObject([
    { protocol: 'selcall' },
  ]);
});

test('the holding tone is heard beside mains hum of its own strength', () => {
  const { records } = listen(apart([concatenate([send('EEA', '0751'), mix([under(64.7), under(60)])])]));
  expect(records).toMatchObject([{ protocol: 'xtcss' }]);
});

test.each([
  [{ address: '0' }, /from 1 to 99/],
  [{ address: '100' }, /from 1 to 99/],
  [{ address: '7', control: '5E' }, /E is the repeat tone/],
  [{ address: '7', control: '5' }, /two of 0 to 9 and A to D/],
])('refuses %j', (typed, reason) => {
  expect(() => sent(typed)).toThrow(reason);
});
