import { toHex } from '../coding/octets.ts';
import { type Fields, numberField, type P25Record, withoutAbsent } from '../record.ts';
import { type FieldLayout, type Layout, type MessageType, typeByCode } from './catalogue.ts';
import { type Envelope, readEnvelope } from './envelope.ts';
import { readField } from './field-values.ts';

/** The part of a record that its octets alone decide. */
export type Message = Omit<P25Record, 'protocol' | 'start' | 'end' | 'snrDb' | 'damaged' | 'nac'>;

export interface Reading {
  readonly envelope: Envelope;
  readonly inbound: boolean;
  /** Both absent for a message that is protected or in no table. */
  readonly type?: MessageType;
  readonly layout?: Layout;
}

const EMERGENCY = 0x80;
const ENCRYPTED = 0x40;
const ALARMS = new Set(['EMRG_ALARM_REQ', 'MOT_EMRG_ALARM']);

/** Finds the layout that the octets follow. `assumeInbound` settles the direction of a single block. */
export function identify(octets: Uint8Array, assumeInbound: boolean): Reading {
  const envelope = readEnvelope(octets);
  const inbound = envelope.inbound ?? assumeInbound;
  const type = envelope.isProtected ? undefined : typeByCode(inbound, envelope.mfid, envelope.opcode);
  const layout = type?.layouts.find(
    ({ form, fields }) =>
      form === envelope.form &&
      fields.every((field) => field.fixed === undefined || field.fixed === readField(octets, field)),
  );
  return layout ? { envelope, inbound, type, layout } : { envelope, inbound };
}

/** The fields that the message is long enough to hold. Dialled digits end where their count or the message does. */
export function fieldsPresent(octets: Uint8Array, { envelope, layout }: Reading): readonly FieldLayout[] {
  if (envelope.form === 'single') return layout?.fields ?? [];
  const count = layout?.fields.find(({ name }) => name === 'digitCount');
  return (layout?.fields ?? []).flatMap((field) => {
    const bits = field.bits.filter((position) => position < envelope.endBit);
    if (count && field.name === 'digits')
      return { ...field, bits: bits.slice(0, 4 * Number(readField(octets, count))) };
    return bits.length === field.bits.length ? field : [];
  });
}

/** Reads a single block, or a header with its data blocks, whose CRCs hold. */
export function readMessage(octets: Uint8Array, assumeInbound = false): Message {
  const reading = identify(octets, assumeInbound);
  const { opcode, mfid, isProtected } = reading.envelope;
  const name = reading.type?.name ?? (isProtected ? 'PROTECTED' : 'UNKNOWN');
  const fields: Record<string, number | string> = {};
  for (const field of fieldsPresent(octets, reading)) fields[field.name] = readField(octets, field);
  const options = firstOf(fields, 'serviceOptions', 'dataOptions') ?? 0;
  return withoutAbsent({
    opcode,
    mfid,
    name,
    hex: toHex(octets),
    fields,
    inbound: reading.inbound || undefined,
    talkgroup: firstOf(fields, 'group', 'supergroup', 'groupId'),
    source: name === 'ACK_RSP_FNE' && !fields.infoValid ? undefined : firstOf(fields, 'source', 'sourceId'),
    target: firstOf(fields, 'target', 'targetId', 'unit'),
    emergency: (options & EMERGENCY) !== 0 || fields.emergency === 1 || ALARMS.has(name) || undefined,
    encrypted: (options & ENCRYPTED) !== 0 || undefined,
    second: secondOf(fields),
  });
}

/** With only one thing to report, a message says it twice or leaves the second channel empty. */
function secondOf(fields: Fields): Message['second'] {
  const talkgroup = firstOf(fields, 'group2', 'supergroup2');
  const isRepeat = fields.channel2 === fields.channel && talkgroup === firstOf(fields, 'group', 'supergroup');
  const isEmpty =
    fields.channel2 === undefined || fields.channel2 === 0xffff || talkgroup === 0 || fields.serviceClass2 === 0;
  return isRepeat || isEmpty ? undefined : withoutAbsent({ talkgroup });
}

function firstOf(fields: Fields, ...names: string[]): number | undefined {
  return numberField(fields, names.find((name) => name in fields) ?? '');
}
