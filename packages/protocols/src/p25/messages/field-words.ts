// A field and its value, in words.
import { hexDigits } from '../coding/octets.ts';
import { channelName } from '../site/band-plan.ts';
import { typeByCode } from './catalogue.ts';
import * as names from './code-names.ts';
import { STANDARD } from './message-type.ts';

type Wording = (value: number) => string;

export const UNIT_FIELDS = ['source', 'sourceId', 'target', 'targetId', 'unit'];
export const GROUP_FIELDS = [
  'group',
  'group2',
  'groupId',
  'announcementGroup',
  'supergroup',
  'supergroup2',
  'member1',
  'member2',
  'member3',
];

const hex =
  (width: number): Wording =>
  (value) =>
    `0x${hexDigits(value, width)}`;
const coded =
  (codes: names.CodeNames): Wording =>
  (value) =>
    codes[value] ?? `code ${hex(2)(value)}`;
const flags =
  (masks: names.CodeNames): Wording =>
  (value) =>
    names.flagNames(value, masks).join(', ') || 'none';
const address =
  (special: names.CodeNames): Wording =>
  (value) =>
    special[value] ? `${value} (${special[value]})` : String(value);
const options =
  (lowBits: Wording): Wording =>
  (value) =>
    [...names.flagNames(value, names.SERVICE_OPTIONS), lowBits(value)].join(', ');

function functionName(value: number): string {
  const name = names.FUNCTIONS[value & ~names.ACKNOWLEDGEMENT];
  if (!name) return `function ${hex(4)(value)}`;
  return value & names.ACKNOWLEDGEMENT ? `${name} acknowledged` : name;
}

const WORDINGS: readonly (readonly [fields: readonly string[], Wording])[] = [
  [UNIT_FIELDS, address(names.SPECIAL_UNITS)],
  [GROUP_FIELDS, address(names.SPECIAL_GROUPS)],
  [['channel', 'channel2', 'uplinkChannel'], channelName],
  [['wacn', 'targetWacn'], hex(5)],
  [['system', 'targetSystem'], hex(3)],
  [['opcode', 'mfid', 'format', 'sap'], hex(2)],
  [['crc', 'keyId', 'dataAccess', 'unknown', 'unknown2'], hex(4)],
  [['info'], hex(6)],
  [['response', 'dataCrc'], hex(8)],
  [['challenge'], hex(10)],
  [['serviceOptions'], options((value) => `priority ${value & 7}`)],
  [['dataOptions'], options((value) => `NSAPI ${value & 15}`)],
  [['serviceClass', 'serviceClass2'], flags(names.SERVICE_CLASSES)],
  [['available', 'supported'], flags(names.SERVICES)],
  [['result'], coded(names.RESULTS)],
  [['answer'], coded(names.ANSWERS)],
  [['stackOperation'], coded(names.STACK_OPERATIONS)],
  [['algorithm'], coded(names.ALGORITHMS)],
  [['denyReason'], coded(names.DENY_REASONS)],
  [['queueReason'], coded(names.QUEUE_REASONS)],
  [['cancelReason'], coded(names.CANCEL_REASONS)],
  [['function'], functionName],
  [['timer'], (value) => `${value / 10} s`],
];
const WORDING_BY_FIELD = new Map(WORDINGS.flatMap(([fields, wording]) => fields.map((field) => [field, wording])));

const ACRONYMS = /\b(wacn|rfss|lra|mfid|crc|sap|pstn|id|tx)\b/g;

/** "sourceId" is "Source ID". */
export function fieldLabel(name: string): string {
  const words = name
    .replace(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`)
    .replace(ACRONYMS, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** `message` is the name of the message that holds the field. */
export function fieldWords(name: string, value: number | string, message: string): string {
  if (typeof value === 'string') return value;
  if (name === 'service') {
    // A radio acknowledges what the site sent; every other answer is to a radio's request.
    return typeByCode(message !== 'ACK_RSP_U', STANDARD, value)?.title.toLowerCase() ?? `service ${hex(2)(value)}`;
  }
  return WORDING_BY_FIELD.get(name)?.(value) ?? String(value);
}
