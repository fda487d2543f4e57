import { concatenate, mix, scaled, silence } from '@earshot/dsp/synthesis.ts';
import { encode, type TypedValues } from '@earshot/protocols/encoder.ts';
import { encoderNamed } from '@earshot/protocols/registry.ts';
import { Random } from '@earshot/simulator/random.ts';

const LEVEL = 0.5;
/** Enough hiss to look and sound like a radio, and too little to cost a digit. */
const HISS_RMS = 0.012;
const LEAD_SECONDS = 0.3;
const PAUSE_SECONDS = 0.7;

type Send = (encoder: string, values: TypedValues, voice?: Float32Array) => Float32Array;

/** A busy half minute on an invented channel. The quickest signals come first, so that the log fills at once. */
const TRANSMISSIONS: readonly ((send: Send, pause: (seconds: number) => Float32Array) => Float32Array)[] = [
  (send) => send('selcall', { toneset: 'CCIR', code: '12334' }),
  (send) => send('pocsag', { address: '1234567', text: 'Barn fire, Mill Lane. Engine 3 and tanker respond.' }),
  (send) => send('ctcss', { hz: '114.8' }, send('two-tone', { a: '600.9', b: '832.5' })),
  (send, pause) =>
    send('dcs', { code: '023', seconds: '2' }, concatenate([pause(0.4), send('dtmf', { digits: '1470#' })])),
  (send) => send('pocsag', { address: '200417', baud: '2400', kind: 'numeric', text: '555-0142' }),
  (send) => send('selcall', { toneset: 'EIA', code: '40718', preamble: '2' }),
  (send) => send('xtcss', { address: '7', control: '5C', 'hold-seconds': '1.5' }),
  (send) =>
    send('p25', {
      calls: '201:4660@852.3375, 305:7012@853.125 emergency',
      neighbours: '2@851.5125, 3@852.0625',
      seconds: '2.5',
    }),
  (send, pause) => {
    const alarm = send('selcall', { toneset: 'ZVEI1', code: '26250' });
    return concatenate([alarm, pause(0.6), alarm, pause(0.6), send('siren', { signal: 'fire', seconds: '4' })]);
  },
  (send) => send('pocsag', { address: '1234567', text: 'Fire is out. All units stand down.' }),
];

/** The demo's sound, a transmission at a time. */
export function* demoScene(rateHz: number): Generator<Float32Array> {
  const random = new Random(1);
  const pause = (seconds: number): Float32Array => silence(seconds, rateHz);
  const send: Send = (name, values, voice) => {
    const encoder = encoderNamed(name);
    return encode(encoder, values, rateHz, voice);
  };
  for (const transmit of TRANSMISSIONS) {
    const sound = concatenate([pause(LEAD_SECONDS), scaled(transmit(send, pause), LEVEL), pause(PAUSE_SECONDS)]);
    yield mix([sound, random.noise(sound.length, HISS_RMS)]);
  }
}
