import type { Description, Identity, RecordFormat, ToneMark } from '../format.ts';
import {
  type Alternative,
  type SelcallReading,
  type SelcallRecord,
  selcallSchema,
  XTCSS_ALL_CALL,
  type XtcssRecord,
  xtcssSchema,
} from './record.ts';

type Details = Description['details'];

/** An address longer than the usual five tones may end in a status digit. */
const USUAL_ADDRESS_TONES = 5;
const PART_JOINER = ' + ';

export const selcallFormat: RecordFormat<SelcallRecord> = {
  protocol: 'selcall',
  title: 'Selcall',
  schema: selcallSchema,

  describe(record) {
    const { units, invalid, alternatives = [] } = record;
    const who = whoOf(record);
    const call = whatOf(record);
    const what = [
      ...(call === '' ? [] : [call]),
      ...(units ? [`group call to ${units.count} units, ${units.first} to ${units.last}`] : []),
      ...(invalid === undefined ? [] : [`invalid: ${invalid}`]),
    ].join(', ');
    return {
      title: `Selcall ${record.toneset}`,
      who,
      what,
      ...doubtfulPositions(record, who, what),
      details: [
        ...sequenceDetails(record),
        ...(record.form ? [['Form', record.form] as const] : []),
        ...(record.preamble === undefined ? [] : [['Preamble', record.preamble] as const]),
        ...alternatives.map((alternative) => ['Also reads as', alternativeInWords(alternative)] as const),
      ],
      marks: marksOf(record),
    };
  },

  identities({ address, parts, status }) {
    const addresses = parts ?? (address === undefined ? [] : [address]);
    const lastDigit =
      address !== undefined && address.length > USUAL_ADDRESS_TONES ? /\d$/.exec(address)?.[0] : undefined;
    const statusId = status ?? lastDigit;
    const identities = addresses.map((id): Identity => ({ kind: 'selcall', id }));
    return statusId === undefined ? identities : [...identities, { kind: 'selcall-status', id: statusId }];
  },

  redact(record, what) {
    const { address, parts, units, preamble, data, status, invalid, alternatives: _, doubtful: __, ...rest } = record;
    if (what === 'text' && data === undefined && status === undefined && invalid === undefined) return record;
    const kept = what === 'text' ? { address, parts, units, preamble } : { data, status };
    const present = Object.entries(kept).filter(([, value]) => value !== undefined);
    return { ...rest, ...Object.fromEntries(present), tones: '', measured: [] };
  },
};

export const xtcssFormat: RecordFormat<XtcssRecord> = {
  protocol: 'xtcss',
  title: 'XTCSS',
  schema: xtcssSchema,

  describe(record) {
    const { address, control, role, doubtful } = record;
    const prefix = 'control ';
    const what = [
      ...(control === '' ? [] : [`${prefix}${control} (${controlBits(control)})`]),
      ...(address === XTCSS_ALL_CALL ? ['all-call'] : []),
      ...(role ? [`${role} code`] : []),
    ].join(', ');
    return {
      title: 'XTCSS',
      who: address,
      what,
      ...(doubtful && {
        doubtfulWho: doubtful.filter((i) => i < address.length),
        doubtfulWhat: doubtful.filter((i) => i >= address.length).map((i) => i - address.length + prefix.length),
      }),
      details: [...sequenceDetails(record), ['Holding tone', role ? '64.7 Hz' : 'not heard']],
      marks: marksOf(record),
    };
  },

  identities: ({ address }) => [{ kind: 'xtcss', id: address }],

  redact(record, what) {
    return { ...record, ...(what === 'text' ? { control: '' } : { address: '' }), tones: '', measured: [] };
  },
};

/** "5C" gives "0101 1100". */
export function controlBits(control: string): string {
  const bitsOf = (tone: string): string =>
    /[0-9A-F]/.test(tone) ? parseInt(tone, 16).toString(2).padStart(4, '0') : '????';
  return control.split('').map(bitsOf).join(' ');
}

function whoOf({ parts, address, tones, data }: SelcallReading): string {
  return parts?.join(PART_JOINER) ?? address ?? (data === undefined ? tones : '');
}

function whatOf({ suffix, data, status, xTone }: SelcallReading): string {
  return [
    ...(suffix === undefined ? [] : [`suffix ${suffix}`]),
    ...(data === undefined ? [] : [data === '' ? 'nil data' : `data ${data}`]),
    ...(status === undefined ? [] : [`status ${status}`]),
    ...(xTone ? ['second address'] : []),
  ].join(', ');
}

function alternativeInWords(alternative: Alternative): string {
  if (alternative.protocol === 'xtcss') return `XTCSS ${alternative.address}, control ${alternative.control}`;
  const preamble = alternative.preamble === undefined ? '' : `after preamble ${alternative.preamble}`;
  return [alternative.toneset, whoOf(alternative), whatOf(alternative), preamble].filter(Boolean).join(' ');
}

/** Tones after the address map to no single character, so doubt in one of them marks all that they spell. */
function doubtfulPositions(record: SelcallRecord, who: string, what: string): Partial<Description> {
  const { doubtful, parts } = record;
  if (!doubtful) return {};
  // One entry for each tone: where it stands in `who`. A separator tone stands at the joiner's plus sign.
  const places = who.split('').flatMap((character, i) => (parts && character === ' ' ? [] : [i]));
  const spelt = [...what.matchAll(/(?<=(?:suffix|data|status) \w*)\w/g)].map(({ index }) => index);
  return {
    doubtfulWho: doubtful.flatMap((i) => places[i] ?? []),
    doubtfulWhat: doubtful.some((i) => i >= places.length) ? spelt : [],
  };
}

function sequenceDetails({ tones, toneMs }: SelcallRecord | XtcssRecord): Details {
  return [...(tones === '' ? [] : [['Tones', tones] as const]), ['Tone length', `${toneMs} ms`]];
}

function marksOf({ start, measured }: SelcallRecord | XtcssRecord): ToneMark[] {
  return measured.map(({ tone, frequencyHz, startMs, lengthMs }) => ({
    start: start + startMs / 1000,
    end: start + (startMs + lengthMs) / 1000,
    frequencyHz,
    label: tone,
  }));
}
