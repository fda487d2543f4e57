import { countOnes } from '@earshot/dsp/numbers.ts';
import * as v from 'valibot';
import type { Description, RecordFormat } from '../format.ts';
import { BASE_ENTRIES } from '../record.ts';
import { CHARSETS } from './charsets.ts';
import { HIGHEST_ADDRESS } from './codeword.ts';
import { LOST_WORD, type PocsagRecord } from './record.ts';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const words = v.exactOptional(v.array(v.pipe(v.string(), v.regex(/^([0-9A-F]{8}|-{8})$/))));

const PATHS = {
  plain: 'plain, bit by bit',
  equalised: 'through the equaliser',
  carrier: 'from the rebuilt carrier',
};

export const pocsagFormat: RecordFormat<PocsagRecord> = {
  protocol: 'pocsag',
  title: 'POCSAG',
  schema: v.looseObject({
    ...BASE_ENTRIES,
    protocol: v.literal('pocsag'),
    baud: count,
    address: v.pipe(count, v.maxValue(HIGHEST_ADDRESS)),
    function: v.pipe(count, v.maxValue(3)),
    kind: v.picklist(['alpha', 'numeric', 'tone']),
    text: v.exactOptional(v.string()),
    codewords: words,
    received: words,
    doubtfulWords: v.exactOptional(v.array(count)),
    doubtfulCharacters: v.exactOptional(v.array(count)),
    unterminated: v.exactOptional(v.literal(true)),
    path: v.exactOptional(v.picklist(['plain', 'equalised', 'carrier'])),
    charset: v.exactOptional(v.picklist(CHARSETS)),
    service: v.exactOptional(v.picklist(['rubric-name', 'rubric-news', 'time'])),
    rubric: v.exactOptional(count),
    slot: v.exactOptional(count),
    clock: v.exactOptional(v.string()),
  }),
  describe,
  identities: ({ address }) => [{ kind: 'pager', id: String(address) }],
  redact(record, what) {
    const { codewords: _codewords, received: _received, doubtfulWords: _doubtfulWords, ...rest } = record;
    if (what === 'addresses') return { ...rest, address: 0 };
    const { text: _text, doubtfulCharacters: _doubtfulCharacters, clock: _clock, ...blank } = rest;
    return blank;
  },
};

/** Whether the address can be trusted, as it often can in a page whose text is damaged. */
export function addressIsSure({ damaged, codewords, doubtfulWords = [] }: PocsagRecord): boolean {
  return !damaged || (codewords !== undefined && !doubtfulWords.includes(0));
}

function describe(record: PocsagRecord): Description {
  const who = String(record.address);
  const lead = leadOf(record);
  const details: [string, string | number | undefined][] = [
    ['Function', record.function],
    ['Kind', { alpha: 'text', numeric: 'numeric', tone: 'tone only' }[record.kind]],
    ['Character set', record.charset],
    ['Rubric', record.rubric],
    ['Slot', record.slot],
    ['Read', record.path && PATHS[record.path]],
    ['Corrected bits', correctedBits(record)],
    ['Ending', record.unterminated && 'the signal stopped without an idle word'],
  ];
  return {
    title: `POCSAG ${record.baud}`,
    who,
    what: lead + (record.text ?? ''),
    doubtfulWho: record.doubtfulWords?.includes(0) ? Array.from(who, (_, position) => position) : [],
    doubtfulWhat: record.doubtfulCharacters?.map((position) => lead.length + position) ?? [],
    details: details.flatMap(([label, value]) => (value === undefined ? [] : [[label, String(value)] as const])),
  };
}

function leadOf({ kind, service, rubric, clock }: PocsagRecord): string {
  if (kind === 'tone') return 'Tone only';
  if (service === 'rubric-name') return `Rubric ${rubric} is named: `;
  if (service === 'rubric-news') return `Rubric ${rubric}: `;
  return clock === undefined ? '' : `Time ${clock}: `;
}

function correctedBits({ codewords, received = [] }: PocsagRecord): number | undefined {
  return codewords?.reduce((sum, hex, i) => {
    return hex === LOST_WORD ? sum : sum + countOnes(parseInt(hex, 16) ^ parseInt(received[i] ?? hex, 16));
  }, 0);
}
