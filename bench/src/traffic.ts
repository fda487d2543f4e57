// A busy scanner: the audio for the speed, memory and endurance benchmarks.
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, scaled } from '@earshot/dsp/synthesis.ts';
import { encode, type TypedValues } from '@earshot/protocols/encoder.ts';
import { BAUDS } from '@earshot/protocols/pocsag/codeword.ts';
import { modulate, transmissionWords } from '@earshot/protocols/pocsag/encoder.ts';
import { encoderNamed } from '@earshot/protocols/registry.ts';
import { fmLink, SIMULATOR_RATE_HZ } from '@earshot/simulator/link.ts';
import { randomPage } from '@earshot/simulator/pages.ts';
import { Random } from '@earshot/simulator/random.ts';
import { jack, tap } from '@earshot/simulator/scanner.ts';
import { recordedSpeech } from './sounds.ts';

const DIGITS = '0123456789';

export function send(name: string, values: TypedValues, voice?: Float32Array): Float32Array {
  const encoder = encoderNamed(name);
  return encode(encoder, values, SIMULATOR_RATE_HZ, voice);
}

function pages(random: Random): Float32Array {
  const sent = Array.from({ length: random.integer(1, 3) }, () => randomPage(random));
  return modulate(transmissionWords(sent), random.pick(BAUDS), SIMULATOR_RATE_HZ);
}

const talk = (random: Random): Float32Array => recordedSpeech(random, random.uniform(4, 12));

/** One round of transmissions, a little over a minute. About 60 % of it is speech, 20 % signalling and the rest gaps. */
const ROUND: readonly (readonly [route: typeof jack, deviationHz: number, make: (random: Random) => Float32Array])[] = [
  [jack, 2500, talk],
  [tap, 4500, pages],
  [
    jack,
    2500,
    (random) =>
      send('selcall', { toneset: random.pick(['CCIR', 'EEA', 'EIA', 'ZVEI1']), code: random.text(5, DIGITS) }),
  ],
  [jack, 2500, talk],
  [jack, 4500, pages],
  [tap, 2500, (random) => send('ctcss', { hz: random.pick(['88.5', '123', '146.2']) }, talk(random))],
  [jack, 2500, (random) => send('dtmf', { digits: random.text(6, DIGITS) })],
  [jack, 2500, talk],
  [
    jack,
    2500,
    (random) => send('two-tone', { a: random.pick(['746.8', '1153.4']), b: random.pick(['879', '1357.6']) }),
  ],
  [tap, 2500, (random) => send('dcs', { code: random.pick(['023', '251', '754']) }, talk(random))],
  [tap, 1800, () => send('p25', { seconds: '2' })],
];

/** Transmission after transmission, each through its own receiver, with a squelch between them. */
export function mixedTraffic(seconds: number, rateHz: number): Float32Array {
  const random = new Random(1);
  const parts: Float32Array[] = [];
  for (let length = 0; length < seconds * rateHz; length += parts[parts.length - 1].length) {
    const [route, deviationHz, make] = ROUND[parts.length % ROUND.length];
    const link = { cnrDb: random.uniform(12, 25), deviationHz, squelchDelaySeconds: 0.02 };
    const heard = scaled(route(random, fmLink(random, [make(random)], link)), random.uniform(0.3, 1));
    parts.push(resample(heard, { fromHz: SIMULATOR_RATE_HZ, toHz: rateHz }));
  }
  return concatenate(parts).subarray(0, seconds * rateHz);
}
