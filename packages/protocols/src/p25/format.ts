import * as v from 'valibot';
import type { Description, Identity, RecordFormat } from '../format.ts';
import { BASE_ENTRIES, finiteNumber, type Sensitive } from '../record.ts';
import { fromHex, hexDigits } from './coding/octets.ts';
import { fieldLabel, fieldWords, GROUP_FIELDS, UNIT_FIELDS } from './messages/field-words.ts';
import { identify } from './messages/read.ts';
import { type P25Record, type P25VoiceRecord, withoutAbsent } from './record.ts';
import { megahertz } from './site/band-plan.ts';
import { addressees, membersOf, summary } from './summary.ts';

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const optionalWhole = v.exactOptional(whole);
const flag = v.exactOptional(v.literal(true));
const FREQUENCY_ENTRIES = {
  downlinkHz: v.exactOptional(finiteNumber),
  uplinkHz: v.exactOptional(finiteNumber),
  slot: optionalWhole,
};

/** `info` and `argument` often hold an address. */
const SENSITIVE_FIELDS: Record<Sensitive, readonly string[]> = {
  addresses: [...UNIT_FIELDS, ...GROUP_FIELDS, 'info', 'argument', 'digits', 'pstnAddress'],
  text: ['digits', 'message', 'unitStatus', 'userStatus'],
};

export function nacWords(nac: number): string {
  return `0x${hexDigits(nac, 3)}`;
}

function details(record: P25Record): Description['details'] {
  const { name, fields, hex, downlinkHz, uplinkHz, slot, inbound = false } = record;
  const isUnconfirmed = hex !== '' && identify(fromHex(hex), inbound).layout?.unconfirmed;
  const rows: (readonly [string, string | false | undefined])[] = [
    ['Message', name],
    ['Direction', inbound ? 'radio to site' : 'site to radio'],
    ['NAC', nacWords(record.nac)],
    ['Downlink', downlinkHz !== undefined && megahertz(downlinkHz)],
    ['Uplink', uplinkHz !== undefined && megahertz(uplinkHz)],
    ['Slot', slot?.toString()],
    ['Band plan', record.enteredPlan && 'entered by the user'],
    ...Object.entries(fields).map(([field, value]) => [fieldLabel(field), fieldWords(field, value, name)] as const),
    ['Octets', hex],
    ['Layout', isUnconfirmed && 'unconfirmed: check the fields against the octets'],
  ];
  return rows.flatMap(([label, value]) => (value ? [[label, value] as const] : []));
}

function identities(record: P25Record): Identity[] {
  const named = (kind: Identity['kind'], ids: (number | undefined)[]): Identity[] =>
    [...new Set(ids)].flatMap((id) => (id === undefined ? [] : { kind, id: String(id) }));
  return [
    ...named('talkgroup', [record.talkgroup, record.second?.talkgroup, ...membersOf(record)]),
    ...named('unit', [record.target, record.source]),
  ];
}

function redact(record: P25Record, what: Sensitive): P25Record {
  const kept = Object.entries(record.fields).filter(([name]) => !SENSITIVE_FIELDS[what].includes(name));
  const blanked = { ...record, hex: '', fields: Object.fromEntries(kept) };
  if (what === 'text') return blanked;
  const second = record.second && withoutAbsent({ ...record.second, talkgroup: undefined });
  return withoutAbsent({ ...blanked, talkgroup: undefined, source: undefined, target: undefined, second });
}

export const p25Format: RecordFormat<P25Record> = {
  protocol: 'p25',
  title: 'P25',
  schema: v.looseObject({
    ...BASE_ENTRIES,
    ...FREQUENCY_ENTRIES,
    protocol: v.literal('p25'),
    nac: whole,
    opcode: whole,
    mfid: whole,
    name: v.string(),
    hex: v.pipe(v.string(), v.regex(/^([\dA-F]{24}){0,4}$/)),
    fields: v.record(v.string(), v.union([whole, v.string()])),
    inbound: flag,
    talkgroup: optionalWhole,
    source: optionalWhole,
    target: optionalWhole,
    emergency: flag,
    encrypted: flag,
    enteredPlan: flag,
    second: v.exactOptional(v.looseObject({ ...FREQUENCY_ENTRIES, talkgroup: optionalWhole })),
  }),
  describe: (record) => ({ title: 'P25', who: addressees(record), what: summary(record), details: details(record) }),
  identities,
  redact,
};

export const p25VoiceFormat: RecordFormat<P25VoiceRecord> = {
  protocol: 'p25-voice',
  title: 'P25 voice',
  schema: v.looseObject({ ...BASE_ENTRIES, protocol: v.literal('p25-voice'), nac: whole }),
  describe: ({ nac }) => ({
    title: 'P25 voice',
    who: '',
    what: `Voice channel, NAC ${nacWords(nac)}. Speech is not decoded; tune to the control channel.`,
    details: [['NAC', nacWords(nac)]],
  }),
  identities: () => [],
  redact: (record) => record,
};
