import * as v from 'valibot';
import { dtmfFormat } from './dtmf/format.ts';
import type { Description, Identity, RecordFormat } from './format.ts';
import { alertToneFormat, sirenFormat, twoToneFormat } from './long-tones/format.ts';
import { p25Format, p25VoiceFormat } from './p25/format.ts';
import { pocsagFormat } from './pocsag/format.ts';
import type { Sensitive } from './record.ts';
import type { DecodeRecord } from './registry.ts';
import { selcallFormat, xtcssFormat } from './selcall/format.ts';
import { ctcssFormat, dcsFormat } from './subaudible/format.ts';
import { visibleText } from './visible-text.ts';

// Apart from the registry, so that showing a record loads no decoder. The type refuses a list that lacks one.
const FORMAT_OF: { readonly [R in DecodeRecord as R['protocol']]: RecordFormat<R> } = {
  pocsag: pocsagFormat,
  selcall: selcallFormat,
  xtcss: xtcssFormat,
  'two-tone': twoToneFormat,
  'alert-tone': alertToneFormat,
  siren: sirenFormat,
  dtmf: dtmfFormat,
  ctcss: ctcssFormat,
  dcs: dcsFormat,
  p25: p25Format,
  'p25-voice': p25VoiceFormat,
};

/** By the value of the `protocol` field. */
export const FORMATS = new Map(Object.entries(FORMAT_OF)) as ReadonlyMap<string, RecordFormat<DecodeRecord>>;

const MASK = '•••';

function formatOf({ protocol }: DecodeRecord): RecordFormat<DecodeRecord> {
  const format = FORMATS.get(protocol);
  if (!format) throw new TypeError(`No protocol is named "${protocol}".`);
  return format;
}

/** The record in words that are safe to show in a page or a terminal. */
export function describeRecord(record: DecodeRecord): Description {
  const { title, who, what, details, ...rest } = formatOf(record).describe(record);
  return {
    ...rest,
    title: visibleText(title),
    who: record.masked?.includes('addresses') ? MASK : visibleText(who),
    what: record.masked?.includes('text') && what === '' ? MASK : visibleText(what),
    details: details.map(([label, value]) => [visibleText(label), visibleText(value)]),
  };
}

export function identitiesOf(record: DecodeRecord): Identity[] {
  return record.masked?.includes('addresses') ? [] : formatOf(record).identities(record);
}

export function redactRecord(record: DecodeRecord, what: Sensitive): DecodeRecord {
  if (record.masked?.includes(what)) return record;
  return { ...formatOf(record).redact(record, what), masked: [...(record.masked ?? []), what] };
}

/** Checks a value from outside, such as a line of a log, and hands it back untouched if it is a record. */
export function checkRecord(value: unknown): { record: DecodeRecord } | { problem: string } {
  if (!v.is(v.object({ protocol: v.string() }), value)) return { problem: 'it names no protocol' };
  const format = FORMATS.get(value.protocol);
  if (!format) return { problem: `its protocol, "${visibleText(value.protocol.slice(0, 40))}", is unknown` };
  const { issues } = v.safeParse(format.schema, value, { abortEarly: true });
  if (issues) return { problem: `its field "${visibleText(v.getDotPath(issues[0]) ?? '')}" is missing or wrong` };
  return { record: value as DecodeRecord };
}
