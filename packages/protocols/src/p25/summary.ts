// A message in one line.
import { hexDigits } from './coding/octets.ts';
import { typeByName } from './messages/catalogue.ts';
import { fieldLabel, fieldWords } from './messages/field-words.ts';
import { numberField, type P25Record } from './record.ts';
import { announcedBand, channelWords, megahertz } from './site/band-plan.ts';

/** Fields that speak for themselves, then those that need their label. */
const BARE_FIELDS = [
  'result',
  'service',
  'denyReason',
  'queueReason',
  'cancelReason',
  'answer',
  'function',
  'stackOperation',
  'digits',
  'callSign',
  'available',
];
const LABELLED_FIELDS = ['unitStatus', 'userStatus', 'message', 'algorithm'];
const SITE_FIELDS = ['wacn', 'system', 'rfss', 'site'];

export function membersOf({ fields }: P25Record): number[] {
  return [...new Set(['member1', 'member2', 'member3'].flatMap((name) => numberField(fields, name) ?? []))];
}

/** Such as "TG 201 ← 4660". */
export function addressees({ talkgroup, second, source, target }: P25Record): string {
  const groups = [talkgroup, second?.talkgroup].flatMap((group) => (group === undefined ? [] : `TG ${group}`));
  const called = [...groups, ...(target === undefined ? [] : [target])].join(', ');
  return [called, source ?? ''].filter((part) => part !== '').join(' ← ');
}

export function summary(record: P25Record): string {
  const { name, fields, opcode, mfid, hex } = record;
  const type = typeByName(name);
  if (name === 'PROTECTED') return `Protected message ${hex}`.trim();
  if (!type) return `Unknown message 0x${hexDigits(opcode, 2)} of maker 0x${hexDigits(mfid, 2)} ${hex}`.trim();
  const present = (names: string[]): string[] => names.filter((field) => (fields[field] ?? '') !== '');
  const words = (field: string): string => fieldWords(field, fields[field], name);
  const labelled = (field: string): string =>
    `${fieldLabel(field).replace(/^.[a-z]/, (start) => start.toLowerCase())} ${words(field)}`;
  const members = membersOf(record);
  const parts = [
    ...present(BARE_FIELDS).map(words),
    ...present(type.role === 'broadcast' ? [...SITE_FIELDS, ...LABELLED_FIELDS] : LABELLED_FIELDS).map(labelled),
    fields.active === 0 && 'ended',
    members.length > 0 && `of TG ${members.join(', ')}`,
    bandWords(record),
    clockWords(record),
    channels(record),
    record.encrypted && 'encrypted',
  ].filter(Boolean);
  const title = record.emergency && !type.title.startsWith('Emergency') ? `EMERGENCY ${type.title}` : type.title;
  return parts.length > 0 ? `${title}: ${parts.join(', ')}` : title;
}

function channels(record: P25Record): string {
  const first = numberField(record.fields, 'channel');
  const other = numberField(record.fields, 'channel2');
  if (first === undefined) return '';
  return (
    channelWords(record, first) +
    (record.second && other !== undefined ? ` and ${channelWords(record.second, other)}` : '')
  );
}

function bandWords(record: P25Record): string | undefined {
  const band = announcedBand(record);
  return band && `identifier ${band.identifier} from ${megahertz(band.baseHz)} in steps of ${band.stepHz / 1000} kHz`;
}

/** By the site's own clock, which need not be set. */
function clockWords({ fields }: P25Record): string {
  if (!('month' in fields)) return '';
  const two = (field: string): string => String(fields[field]).padStart(2, '0');
  const year = fields.year ?? 2000 + Number(fields.yearOfCentury);
  const date = fields.dateValid === 0 ? '' : `${year}-${two('month')}-${two('day')}`;
  return `${date} ${fields.timeValid === 0 ? '' : `${two('hour')}:${two('minute')}`}`.trim();
}
