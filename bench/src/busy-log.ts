// Invented traffic for the log's benchmarks.
import { readMessage } from '@earshot/protocols/p25/messages/read.ts';
import { writeMessage } from '@earshot/protocols/p25/messages/write.ts';
import type { Fields } from '@earshot/protocols/p25/record.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { Random } from '@earshot/simulator/random.ts';

export const FIRST_MS = Date.parse('2031-04-09T00:00:00Z');
export const PAGER_COUNT = 5000;
export const pagerAddress = (index: number): number => 200_000 + 8 * index;

const EVENTS = [
  'FIRE',
  'SMOKE ALARM',
  'ROAD ACCIDENT',
  'CHEST PAIN',
  'FALL',
  'FLOODED CELLAR',
  'TREE ON ROAD',
  'DRILL',
];
const STREETS = ['MILL LANE', 'HIGH STREET', 'STATION ROAD', 'CHURCH WAY', 'MÜLLER SQUARE', 'HARBOUR VIEW'];
const BLOCKS_A_SECOND = 40;

/** Pages to 5,000 pagers, one in five repeating the text before it, with a Selcall for every tenth. One each 6 s. */
export function pagingTraffic(count: number): DecodeRecord[] {
  const random = new Random(1);
  let text = '';
  return Array.from({ length: count }, (_, i): DecodeRecord => {
    const time = new Date(FIRST_MS + 6000 * i).toISOString();
    const common = { start: 6 * i, end: 6 * i + 1, time, snrDb: random.integer(0, 30), damaged: i % 50 === 0 };
    if (i % 10 === 9) {
      const address = `4${random.text(3, '0123456789')}`;
      return { protocol: 'selcall', ...common, toneset: 'ZVEI1', tones: address, address, toneMs: 70, measured: [] };
    }
    if (i % 5 !== 1) {
      const place = `${random.integer(1, 200)} ${random.pick(STREETS)}`;
      text = `${random.pick(EVENTS)} AT ${place}, INCIDENT ${i}${', MORE TO FOLLOW'.repeat(i % 4)}`;
    }
    const codewords = Array.from({ length: 1 + Math.ceil((7 * text.length) / 20) }, () =>
      random.text(8, '0123456789ABCDEF'),
    );
    const address = pagerAddress(random.integer(0, PAGER_COUNT - 1));
    return { protocol: 'pocsag', ...common, baud: 1200, address, function: 3, kind: 'alpha', text, codewords };
  });
}

/** One second of a busy control channel: a new call and an affiliation, said again and again, among the broadcasts. */
export function controlChannelSecond(second: number): DecodeRecord[] {
  const [group, source] = [100 + (second % 200), 5000 + (second % 3001)];
  const messages: [string, Fields][] = [
    ['GRP_V_CH_GRANT', { group, source, channel: 0x1000 + (second % 20) }],
    ['GRP_AFF_RSP', { group, target: source }],
    ['RFSS_STS_BCST', { site: 1 }],
    ['NET_STS_BCST', { wacn: 0xabcde }],
    ['ADJ_STS_BCST', { site: 2 + (second % 8) }],
  ];
  const read = messages.map(([name, fields]) => readMessage(writeMessage(name, fields)));
  return Array.from({ length: BLOCKS_A_SECOND }, (_, i) => {
    const [start, end] = [second + i / BLOCKS_A_SECOND, second + (i + 1) / BLOCKS_A_SECOND];
    return { protocol: 'p25', start, end, snrDb: 20, damaged: false, nac: 0x293, ...read[i % read.length] };
  });
}
