// Does an independent decoder read what our encoders send?
import { resample } from '@earshot/dsp/resampler.ts';
import type { TypedValues } from '@earshot/protocols/encoder.ts';
import { testSignal } from '@earshot/simulator/impairments.ts';
import { SIMULATOR_RATE_HZ } from '@earshot/simulator/link.ts';
import { Random } from '@earshot/simulator/random.ts';
import { multimon, PEER_RATE_HZ } from './programs.ts';
import { printTable } from './table.ts';
import { send } from './traffic.ts';

const TRIALS = 20;
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789.,:-/';

interface Trial {
  readonly values: TypedValues;
  /** What multimon-ng should print, as `wordsOf` gives it. */
  readonly expected: string;
}

interface Check {
  readonly title: string;
  readonly encoder: string;
  readonly demodulator: string;
  readonly flags?: readonly string[];
  draw(random: Random): Trial;
}

function pocsag(baud: number, kind: 'alpha' | 'numeric'): Check {
  return {
    title: `POCSAG ${baud}, ${kind === 'alpha' ? 'text' : 'numeric'}`,
    encoder: 'pocsag',
    demodulator: `POCSAG${baud}`,
    flags: ['-f', kind],
    draw(random) {
      const address = random.integer(8, 2_000_000);
      const text = random.text(random.integer(1, 80), kind === 'alpha' ? LETTERS : '0123456789-U');
      const content = kind === 'alpha' ? 'Function: 3 Alpha' : 'Function: 0 Numeric';
      return {
        values: { address: String(address), text, kind, baud: String(baud) },
        expected: `Address: ${address} ${content}: ${text}`,
      };
    },
  };
}

function selcall(toneset: string): Check {
  return {
    title: `Selcall ${toneset}`,
    encoder: 'selcall',
    demodulator: toneset,
    draw(random) {
      const code = random.text(5, '0123456789');
      // multimon-ng prints tones as sent, so each second digit of a pair is the repeat tone.
      return { values: { toneset, code }, expected: code.replaceAll(/(\d)\1/g, '$1E') };
    },
  };
}

const dtmf: Check = {
  title: 'DTMF',
  encoder: 'dtmf',
  demodulator: 'DTMF',
  draw(random) {
    const digits = random.text(10, '0123456789ABCD*#');
    return { values: { digits }, expected: digits.split('').join(' ') };
  },
};

const CHECKS = [
  ...[512, 1200, 2400].flatMap((baud) => [pocsag(baud, 'alpha'), pocsag(baud, 'numeric')]),
  ...['CCIR', 'EEA', 'EIA', 'ZVEI1', 'DZVEI'].map(selcall),
  dtmf,
];

/** Without the demodulator's name, fill characters and padding. */
function wordsOf(output: string, demodulator: string): string {
  return output.replaceAll(`${demodulator}:`, '').replaceAll('<NUL>', '').replaceAll(/\s+/g, ' ').trim();
}

function multimonReads({ encoder: name, demodulator, flags = [] }: Check, values: TypedValues): string {
  const audio = resample(send(name, values), { fromHz: SIMULATOR_RATE_HZ, toHz: PEER_RATE_HZ });
  return wordsOf(multimon(testSignal(audio, PEER_RATE_HZ), [demodulator], flags).join(' '), demodulator);
}

export async function run(): Promise<void> {
  const misses: string[] = [];
  const rows = CHECKS.map((check) => {
    const random = new Random(1);
    const missed = Array.from({ length: TRIALS }, () => check.draw(random)).flatMap(({ values, expected }) => {
      const read = multimonReads(check, values);
      return read === expected ? [] : [`${check.title}: sent "${expected}", read "${read}"`];
    });
    misses.push(...missed);
    return [check.title, `${TRIALS - missed.length} of ${TRIALS}`];
  });
  printTable(['Sent by Earshot', 'Read exactly by multimon-ng'], rows);
  if (misses.length > 0) throw new Error(`multimon-ng misread ${misses.length}:\n${misses.join('\n')}`);
}
