import * as v from 'valibot';
import { BASE_ENTRIES, type BaseRecord, finiteNumber } from '../record.ts';
import type { UnitRange } from './addressing.ts';
import type { HscCall } from './hsc.ts';

export interface MeasuredTone {
  /** Its letter; "?" for a tone that is in no table or was lost. */
  readonly tone: string;
  /** The table's frequency. */
  readonly nominalHz?: number;
  readonly frequencyHz: number;
  /** After the record's start. */
  readonly startMs: number;
  readonly lengthMs: number;
  /** 0 for a full-scale sine. */
  readonly levelDb: number;
}

/** What Selcall and XTCSS records share. */
export interface ToneSequence {
  readonly toneset: string;
  /** As sent, such as "123E4". */
  readonly tones: string;
  /** The length of an ordinary tone, as measured. */
  readonly toneMs: number;
  /** The preamble if there is one, each of `tones`, then the status tones that came after a pause. */
  readonly measured: readonly MeasuredTone[];
  /** Positions in `tones` of those that may be wrong. */
  readonly doubtful?: readonly number[];
}

/** One meaning of a sequence of tones. */
export interface SelcallReading extends HscCall {
  readonly toneset: string;
  readonly tones: string;
  /** Present when X is the repeat tone, and E and F are data. */
  readonly form?: 'XTC';
  /** Addresses joined by a separator tone. `address` is the first. */
  readonly parts?: readonly string[];
  /** One or two digits after a separator tone or a short pause. */
  readonly status?: string;
  /** The long tone before the address: a pager's preamble, or a repeater's lead-in. */
  readonly preamble?: string;
  /** A 5/6-tone page ends with the X tone, which calls the pager's second address. */
  readonly xTone?: true;
}

export interface XtcssCode {
  /** "01" to "99"; "40" calls everyone. */
  readonly address: string;
  /** Two hexadecimal characters, in the order heard. */
  readonly control: string;
}

export type Alternative =
  ({ readonly protocol: 'selcall' } & SelcallReading) | ({ readonly protocol: 'xtcss' } & XtcssCode);

export interface SelcallRecord extends BaseRecord, ToneSequence, SelcallReading {
  readonly protocol: 'selcall';
  /** For a group call. */
  readonly units?: UnitRange;
  /** The HSC rule that the tones break. There is then no address. */
  readonly invalid?: string;
  /** Other valid readings of the same tones. */
  readonly alternatives?: readonly Alternative[];
}

export interface XtcssRecord extends BaseRecord, ToneSequence, XtcssCode {
  readonly protocol: 'xtcss';
  /** Whether the holding tone follows the code or leads up to it. Absent when there is none. */
  readonly role?: 'opening' | 'closing';
}

export const XTCSS_ALL_CALL = '40';

const optionalText = v.exactOptional(v.string());
const SEQUENCE_ENTRIES = {
  ...BASE_ENTRIES,
  toneset: v.string(),
  tones: v.string(),
  toneMs: finiteNumber,
  measured: v.array(
    v.looseObject({
      tone: v.string(),
      nominalHz: v.exactOptional(v.pipe(finiteNumber, v.minValue(1))),
      frequencyHz: finiteNumber,
      startMs: finiteNumber,
      lengthMs: finiteNumber,
      levelDb: finiteNumber,
    }),
  ),
  doubtful: v.exactOptional(v.array(finiteNumber)),
};
const READING_ENTRIES = {
  protocol: v.literal('selcall'),
  toneset: v.string(),
  tones: v.string(),
  address: optionalText,
  suffix: optionalText,
  data: optionalText,
  form: v.exactOptional(v.literal('XTC')),
  parts: v.exactOptional(v.array(v.string())),
  status: optionalText,
  preamble: optionalText,
  xTone: v.exactOptional(v.literal(true)),
};
const XTCSS_ENTRIES = { protocol: v.literal('xtcss'), address: v.string(), control: v.string() };

export const selcallSchema: v.GenericSchema<unknown, SelcallRecord> = v.looseObject({
  ...SEQUENCE_ENTRIES,
  ...READING_ENTRIES,
  units: v.exactOptional(v.looseObject({ first: v.string(), last: v.string(), count: finiteNumber })),
  invalid: optionalText,
  alternatives: v.exactOptional(v.array(v.union([v.looseObject(READING_ENTRIES), v.looseObject(XTCSS_ENTRIES)]))),
});

export const xtcssSchema: v.GenericSchema<unknown, XtcssRecord> = v.looseObject({
  ...SEQUENCE_ENTRIES,
  ...XTCSS_ENTRIES,
  role: v.exactOptional(v.picklist(['opening', 'closing'])),
});
