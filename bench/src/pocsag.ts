// Pages right and wrong against carrier-to-noise ratio, by each way out of a scanner. Writes the docs' plot.
import { butterworth, filtered } from '@earshot/dsp/iir.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate, scaled } from '@earshot/dsp/synthesis.ts';
import { BAUDS } from '@earshot/protocols/pocsag/codeword.ts';
import { modulate, transmissionWords } from '@earshot/protocols/pocsag/encoder.ts';
import { decodeSamples } from '@earshot/receiver/receiver.ts';
import { fmLink, SIMULATOR_RATE_HZ } from '@earshot/simulator/link.ts';
import { randomPage } from '@earshot/simulator/pages.ts';
import { Random } from '@earshot/simulator/random.ts';
import { clockError, jack, room, tap } from '@earshot/simulator/scanner.ts';
import { writeFileSync } from 'node:fs';
import { type Panel, plotSensitivity } from './plot.ts';
import { multimon, PEER_RATE_HZ, throughMp3 } from './programs.ts';
import { count, emptyPoint, type Point, SUMMARY_HEADING, summaryRow } from './sensitivity.ts';
import { printTable } from './table.ts';

const PLOT = new URL('../../docs/images/pocsag-sensitivity.svg', import.meta.url);
const LEVELS_DB = [-6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15];
const RECEIVERS = 6;
const BURSTS_EACH = 2;
const PAGES_A_BURST = 4;
const ACROSS_A_DESK_DB = 5;
const SPLATTER_FILTER = butterworth('low-pass', 2, 3000, SIMULATOR_RATE_HZ);

/** MP3 is the jack's audio, encoded afterwards. */
const ROUTES: Readonly<Record<string, (random: Random, heard: Float32Array) => Float32Array>> = {
  Tap: tap,
  Jack: jack,
  Room: (random, heard) => room(random, jack(random, heard), ACROSS_A_DESK_DB),
  MP3: jack,
};

export async function run(): Promise<void> {
  const panels: Panel[] = [];
  function* rows(): Generator<(string | number)[]> {
    for (const route of Object.keys(ROUTES)) {
      for (const baud of BAUDS) {
        const points = LEVELS_DB.map((db) => measure(route, baud, db));
        panels.push({ title: `${route}, ${baud} bit/s`, points });
        yield [route, baud, ...summaryRow(points)];
      }
    }
  }
  printTable(['Path', 'bit/s', ...SUMMARY_HEADING], rows());
  writeFileSync(PLOT, plotSensitivity(panels, BAUDS.length, 'Carrier-to-noise ratio in 12.5 kHz, dB'));
}

function measure(route: string, baud: number, cnrDb: number): Point {
  const random = new Random(1000 * baud + cnrDb);
  const sent: string[] = [];
  const parts = Array.from({ length: RECEIVERS }, () => {
    const bursts = Array.from({ length: BURSTS_EACH }, () => {
      const pages = Array.from({ length: PAGES_A_BURST }, () => randomPage(random));
      sent.push(...pages.map(({ address, text }) => `${address} ${text}`));
      return filtered(modulate(transmissionWords(pages), baud, SIMULATOR_RATE_HZ), SPLATTER_FILTER);
    });
    const link = { cnrDb, deviationHz: 4500, mistunedHz: random.uniform(-300, 300), gapSeconds: 0.3 };
    const heard = fmLink(random, bursts, route === 'Tap' ? link : { ...link, squelchDelaySeconds: 0.025 });
    return clockError(ROUTES[route](random, heard), random.uniform(-100, 100));
  });
  const clean = resample(concatenate(parts), { fromHz: SIMULATOR_RATE_HZ, toHz: PEER_RATE_HZ });
  const audio = route === 'MP3' ? throughMp3(clean, PEER_RATE_HZ) : clean;

  const point = emptyPoint(cnrDb);
  const records = decodeSamples(audio, { rateHz: PEER_RATE_HZ, protocols: ['pocsag'] });
  count(
    point.ours,
    sent,
    records.flatMap((record) =>
      record.protocol === 'pocsag' && !record.damaged ? `${record.address} ${record.text}` : [],
    ),
  );
  count(
    point.theirs,
    sent,
    [1, -1].flatMap((polarity) => peerPages(scaled(audio, polarity), baud)),
  );
  return point;
}

/** multimon-ng reads one polarity at a time, so it is given both. */
function peerPages(audio: Float32Array, baud: number): string[] {
  return multimon(audio, [`POCSAG${baud}`]).flatMap((line) => {
    const [, address, text = ''] = /Address: +(\d+) +Function: \d(?: +\w+: +(.*))?/.exec(line) ?? [];
    return address ? `${address} ${text.replaceAll('<NUL>', '').trimEnd()}` : [];
  });
}
