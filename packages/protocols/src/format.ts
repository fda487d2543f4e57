import type { GenericSchema } from 'valibot';
import type { BaseRecord, Sensitive, Span } from './record.ts';

/** A tone to draw and letter on the timeline. */
export interface ToneMark extends Span {
  readonly frequencyHz: number;
  readonly label: string;
}

/** A record in words. Logs, exports and the timeline work from this, and so need to know no protocol. */
export interface Description {
  /** Such as "POCSAG 1200". */
  readonly title: string;
  /** The addresses, and nothing else. */
  readonly who: string;
  readonly what: string;
  /** Positions in `who` and `what` of the characters that may be wrong. */
  readonly doubtfulWho?: readonly number[];
  readonly doubtfulWhat?: readonly number[];
  readonly details: readonly (readonly [label: string, value: string])[];
  readonly marks?: readonly ToneMark[];
}

export const IDENTITY_KINDS = [
  'pager',
  'selcall',
  'selcall-status',
  'tones',
  'xtcss',
  'ctcss',
  'dcs',
  'dtmf',
  'talkgroup',
  'unit',
] as const;

/** Someone or something that a record names, and that the user can name, hide or watch for. */
export interface Identity {
  readonly kind: (typeof IDENTITY_KINDS)[number];
  /** As people write it: numbers in decimal without padding; for `tones`, hertz joined by "/", as in "910/2931.9". */
  readonly id: string;
}

/** All that the rest of Earshot knows of one value of the `protocol` field. */
export interface RecordFormat<R extends BaseRecord = BaseRecord> {
  readonly protocol: R['protocol'];
  /** Such as "POCSAG". */
  readonly title: string;
  /** Checks a record from outside; the other members must cope with whatever passes. */
  readonly schema: GenericSchema<unknown, R>;
  describe(record: R): Description;
  /** The one called comes first. */
  identities(record: R): Identity[];
  /** Blanks every field from which `what` could be worked out, raw bits included. */
  redact(record: R, what: Sensitive): R;
}
