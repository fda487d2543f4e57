import { butterworth, filtered } from '@earshot/dsp/iir.ts';
import { clamp } from '@earshot/dsp/numbers.ts';
import { concatenate, heldLevels, mix, scaled, silence, toneSequence } from '@earshot/dsp/synthesis.ts';
import { ENCODERS, encoderNamed } from '@earshot/protocols/registry.ts';
import { fmLink, SIMULATOR_RATE_HZ as RATE_HZ } from '@earshot/simulator/link.ts';
import { Random } from '@earshot/simulator/random.ts';
import { jack, room, tap } from '@earshot/simulator/scanner.ts';
import { describe, expect, test } from 'vitest';
import { FrontEnd } from '../front-end.ts';
import { interleave } from '../recordings/channels.ts';
import { decodeAll, file, page, signal } from '../recordings/recordings.test.support.ts';
import { writeWav } from '../recordings/wav-writer.ts';
import { SignalDoctor } from './signal-doctor.ts';

const TEXT = 'The quick brown fox jumps over the lazy dog, and then does it all again for luck.';
const PAGE = page(TEXT, RATE_HZ);
const overTheAir = (audio, cnrDb = 20) => fmLink(new Random(1), [audio], { cnrDb, deviationHz: 9000 });
const RECEIVED = overTheAir(PAGE);
const TAPPED = tap(new Random(1), RECEIVED);
const SPEAKER = jack(new Random(1), concatenate([RECEIVED, scaled(new Random(2).noise(3 * RATE_HZ), 0.4)]));
const tone = (frequencyHz, seconds) => toneSequence([{ frequencyHz, seconds }], RATE_HZ);

const examplesOf = (name) =>
  Object.fromEntries(encoderNamed(name).parameters.map((known) => [known.name, known.example]));

function data(baud, levels = [-1, 1], seed = 3) {
  const random = new Random(seed);
  const symbols = Array.from({ length: 3 * baud }, () => 0.5 * random.pick(levels));
  return filtered(heldLevels(symbols, baud, RATE_HZ), butterworth('low-pass', 2, 1.2 * baud, RATE_HZ));
}

async function adviceFor(samples, { rateHz = RATE_HZ, channels = 1, ...options } = {}) {
  const advice = [];
  await decodeAll(file(writeWav(samples, rateHz, channels)), options, { onAdvice: (found) => advice.push(found) });
  return advice;
}

describe('finds', () => {
  const withHoles = TAPPED.map((sample, n) => (n % 24_000 < 480 ? 0 : sample));
  const strangeTones = [1010, 1730, 1290, 2230, 1470].map((frequencyHz) => ({ frequencyHz, seconds: 0.1 }));

  test.each([
    ['silence', /silent/, () => silence(2, RATE_HZ)],
    ['too-quiet', /5\d dB below/, () => scaled(TAPPED, 0.006)],
    ['clipping', /turn down/, () => TAPPED.map((sample) => clamp(12 * sample, -1, 1))],
    ['dropouts', /holes/, () => withHoles],
    ['speaker-audio', /no CTCSS, DCS or P25/, () => SPEAKER],
    ['speaker-audio', /discriminator/, () => room(new Random(1), SPEAKER, 15)],
    [
      'too-weak',
      /pager/,
      () => tap(new Random(1), overTheAir(concatenate([PAGE.subarray(0, 0.97 * RATE_HZ), silence(1, RATE_HZ)]))),
    ],
    [
      'unknown-tones',
      /1010, 1730/,
      () => concatenate([silence(1, RATE_HZ), scaled(toneSequence(strangeTones, RATE_HZ), 0.5)]),
    ],
    ['unsupported-signal', /1600 .*FLEX/, () => tap(new Random(1), overTheAir(data(1600)))],
    ['unsupported-signal', /3200 .*FLEX/, () => tap(new Random(1), overTheAir(data(3200, [-1, -1 / 3, 1 / 3, 1])))],
    ['unsupported-signal', /1600 .*FLEX/, () => jack(new Random(2), overTheAir(data(1600)))],
    ['unsupported-signal', /3600 .*SmartNet/, () => data(3600)],
    ['unsupported-signal', /Data at 20(0\d|99) /, () => data(2003)],
  ])('%s: %s', async (kind, sentence, samples) => {
    expect(await adviceFor(samples())).toContainEqual(
      expect.objectContaining({ kind, sentence: expect.stringMatching(sentence) }),
    );
  });

  test.each([44_100, 22_050])('the true rate of a file that states %i Hz', async (rateHz) => {
    const advice = await adviceFor(TAPPED, { rateHz });
    const expected = { kind: 'wrong-rate', sentence: expect.stringContaining('at 48000 Hz') };
    expect(advice).toContainEqual(expect.objectContaining(expected));
  });

  test('IQ opened as audio', async () => {
    let phase = 0;
    const phases = Float64Array.from(PAGE, (sample) => (phase += (2 * Math.PI * (9000 * sample + 700)) / RATE_HZ));
    const random = new Random(4);
    const planes = [Math.cos, Math.sin].map((part) =>
      random.noise(PAGE.length, 0.04).map((noise, n) => noise + 0.4 * part(phases[n])),
    );
    expect(await adviceFor(interleave(planes), { channels: 2 })).toContainEqual(
      expect.objectContaining({ kind: 'iq-as-audio' }),
    );
  });

  test('tones outside the chosen set', async () => {
    const zvei = signal('selcall', { toneset: 'ZVEI1', code: '24680' }, RATE_HZ);
    expect(await adviceFor(zvei, { toneset: 'CCIR' })).toMatchObject([{ kind: 'unknown-tones' }]);
  });
});

describe('says nothing of', () => {
  const voice = scaled(
    filtered(new Random(5).noise(4 * RATE_HZ), [
      ...butterworth('high-pass', 6, 300, RATE_HZ),
      ...butterworth('low-pass', 4, 3000, RATE_HZ),
    ]),
    0.3,
  );

  test.each([
    ['a page from a tap', () => TAPPED],
    ['a clean page', () => PAGE],
    ['a slow page', () => signal('pocsag', { address: '8', text: TEXT, baud: '512' }, RATE_HZ)],
    ['a P25 control channel', () => signal('p25', { seconds: '3' }, RATE_HZ)],
    ['a Selcall code', () => signal('selcall', { toneset: 'EEA', code: '12334' }, RATE_HZ)],
    ['fast DTMF', () => signal('dtmf', { digits: '1234567890', 'tone-ms': '40', 'gap-ms': '40' }, RATE_HZ)],
    ['DTMF with the shortest pauses', () => signal('dtmf', { digits: '1123456', 'gap-ms': '20' }, RATE_HZ)],
    ['a fast warble', () => signal('alert-tone', { ...examplesOf('alert-tone'), 'step-ms': '100' }, RATE_HZ)],
    ['a file that ends with a preamble', () => PAGE.subarray(0, 0.97 * RATE_HZ)],
    ...ENCODERS.map(({ name }) => [`the example of ${name}`, () => signal(name, examplesOf(name), RATE_HZ)]),
    ['a tone at full scale', () => tone(1000, 3)],
    ['mains hum with harmonics', () => scaled(mix([50, 150, 250, 350].map((hz) => tone(hz, 3))), 0.1)],
    ['static', () => tap(new Random(1), overTheAir(silence(3, RATE_HZ), -30))],
    ['a voice over CTCSS', () => mix([voice, scaled(tone(151.4, 4), 0.05)])],
    ['a long wait before a page', () => concatenate([silence(20, RATE_HZ), PAGE])],
  ])('%s', async (_, samples) => expect(await adviceFor(samples())).toEqual([]));

  test.each([
    ['two data signals', () => [data(1200, undefined, 1), data(2400, undefined, 2)]],
    ['two tones', () => [scaled(tone(700, 1.5), 0.5), scaled(tone(1130, 1.5), 0.5)]],
  ])('%s side by side', async (_, planes) =>
    expect(await adviceFor(interleave(planes()), { channels: 2 })).toEqual([]),
  );

  test('a harmonic of 512 bit/s behind voice filters', async () => {
    const slow = overTheAir(signal('pocsag', { address: '8', text: TEXT, baud: '512' }, RATE_HZ));
    const kinds = (await adviceFor(jack(new Random(3), slow))).map(({ kind }) => kind);
    expect(kinds.filter((kind) => kind !== 'speaker-audio')).toEqual([]);
  });
});

describe('live', () => {
  function listening() {
    const doctor = new SignalDoctor({ live: true, rateHz: RATE_HZ });
    const frontEnd = new FrontEnd({ rateHz: RATE_HZ, protocols: [] }, (block) => doctor.block(block));
    const after = (samples) => {
      frontEnd.push(samples);
      return doctor.advice?.kind;
    };
    return { doctor, after };
  }
  const hiss = (seconds) => new Random(6).noise(seconds * RATE_HZ, 0.001);

  test('an idle input is named after a while, and never again once it has carried sound', () => {
    const { after } = listening();
    expect([hiss(3), hiss(3), TAPPED, hiss(10)].map(after)).toEqual([undefined, 'silence', undefined, undefined]);
  });

  test('too quiet, until it is turned up', () => {
    const { after } = listening();
    expect([silence(4, RATE_HZ), scaled(TAPPED, 0.006), TAPPED].map(after)).toEqual([
      undefined,
      'too-quiet',
      undefined,
    ]);
  });

  test('voice processing holds as long as the browser says, and outranks clipping', () => {
    const { doctor, after } = listening();
    doctor.voiceProcessing(true);
    expect(after(tone(900, 2).map((sample) => clamp(3 * sample, -1, 1)))).toBe('voice-processing');
    doctor.voiceProcessing(false);
    expect(doctor.advice.kind).toBe('clipping');
    expect(after(silence(21, RATE_HZ))).toBeUndefined();
  });

  test('one dropout is forgiven, and three are not', () => {
    const { doctor } = listening();
    const kinds = [1, 2, 3].map(() => (doctor.dropout(), doctor.advice?.kind));
    expect(kinds).toEqual([undefined, undefined, 'dropouts']);
  });

  test('holes count once no record has explained them', () => {
    const { after } = listening();
    const withHoles = tone(700, 2).map((sample, n) => (n % 24_000 < 480 ? 0 : sample / 2));
    expect([withHoles, silence(31, RATE_HZ)].map(after)).toEqual([undefined, 'dropouts']);
  });

  test.each([
    [60, undefined],
    [1, 'too-weak'],
  ])('three lost blocks every %i s give %s', (apartSeconds, kind) => {
    const { doctor } = listening();
    for (let start = 0; start < 20 * apartSeconds; start += apartSeconds)
      doctor.observation({ kind: 'block-count', protocol: 'p25', start, end: start + 0.1, good: 0, bad: 3 });
    expect(doctor.advice?.kind).toBe(kind);
  });

  test('a control channel that loses most of its blocks is too weak', () => {
    const { doctor } = listening();
    const count = (good, bad) =>
      doctor.observation({ kind: 'block-count', protocol: 'p25', start: 0, end: 1, good, bad });
    count(35, 5);
    expect(doctor.advice).toBeUndefined();
    count(10, 30);
    expect(doctor.advice.kind).toBe('too-weak');
  });
});
