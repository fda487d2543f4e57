// Five-tone calls right and wrong against signal-to-noise ratio in 5 kHz.
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, silence } from '@earshot/dsp/synthesis.ts';
import { decodeSamples } from '@earshot/receiver/receiver.ts';
import { inBandNoise, SIMULATOR_RATE_HZ } from '@earshot/simulator/link.ts';
import { Random } from '@earshot/simulator/random.ts';
import { clockError, normalised } from '@earshot/simulator/scanner.ts';
import { multimon, PEER_RATE_HZ } from './programs.ts';
import { count, emptyPoint, type Point, SUMMARY_HEADING, summaryRow } from './sensitivity.ts';
import { printTable } from './table.ts';
import { send } from './traffic.ts';

const TONESETS = ['CCIR', 'ZVEI1', 'EEA', 'EIA'];
const LEVELS_DB = [-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -4, -2, 0, 2, 4, 6, 10];
const CALLS = 60;
const GAP_SECONDS = 1;
/** Well inside every standard, so that the peer's narrow tolerance does not decide the result. */
const MOST_ERROR_PPM = 2000;

export async function run(): Promise<void> {
  printTable(['Tone set', ...SUMMARY_HEADING], rows());
}

function* rows(): Generator<(string | number)[]> {
  for (const toneset of TONESETS) yield [toneset, ...summaryRow(LEVELS_DB.map((db) => measure(toneset, db)))];
}

function measure(toneset: string, snrDb: number): Point {
  const random = new Random(100 * TONESETS.indexOf(toneset) + snrDb);
  const sent = Array.from({ length: CALLS }, () => random.text(5, '0123456789'));
  const gap = (): Float32Array => silence(GAP_SECONDS * random.uniform(1, 1.2), SIMULATOR_RATE_HZ);
  const calls = sent.flatMap((code) => [
    normalised(clockError(send('selcall', { toneset, code }), random.uniform(-MOST_ERROR_PPM, MOST_ERROR_PPM)), 1),
    gap(),
  ]);
  const noisy = inBandNoise(random, concatenate([gap(), ...calls]), snrDb);
  const audio = normalised(resample(noisy, { fromHz: SIMULATOR_RATE_HZ, toHz: PEER_RATE_HZ }));

  const point = emptyPoint(snrDb);
  const records = decodeSamples(audio, { rateHz: PEER_RATE_HZ });
  count(
    point.ours,
    sent,
    records.flatMap((record) =>
      record.damaged ? [] : record.protocol === 'selcall' ? (record.address ?? '') : record.protocol,
    ),
  );
  count(
    point.theirs,
    sent,
    multimon(audio, [toneset]).map((line) => line.replace(/^\w+: */, '').replace(/(.)E/g, '$1$1')),
  );
  return point;
}
