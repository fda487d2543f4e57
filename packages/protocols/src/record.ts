import * as v from 'valibot';

/** Seconds from the start of the input. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What can be left out of a record before it is shared. */
export type Sensitive = 'text' | 'addresses';

/** The fields of every record. A field that does not apply is absent, never undefined or null. */
export interface BaseRecord extends Span {
  readonly protocol: string;
  /** The start as ISO 8601, where the wall clock is known. */
  readonly time?: string;
  readonly snrDb: number;
  /** False is a promise that the record is right. */
  readonly damaged: boolean;
  /** The side of a stereo input, where the two differ. */
  readonly channel?: 'left' | 'right';
  /** What was taken out before sharing; those fields hold blanks. */
  readonly masked?: readonly Sensitive[];
}

export const finiteNumber = v.pipe(v.number(), v.finite());

/** For each protocol's schema to spread into a `v.looseObject`, which keeps the fields of later releases. */
export const BASE_ENTRIES = {
  start: finiteNumber,
  end: finiteNumber,
  time: v.exactOptional(
    v.pipe(
      v.string(),
      v.check((time) => !Number.isNaN(Date.parse(time)), 'not a date'),
    ),
  ),
  snrDb: finiteNumber,
  damaged: v.boolean(),
  channel: v.exactOptional(v.picklist(['left', 'right'])),
  masked: v.exactOptional(v.array(v.picklist(['text', 'addresses']))),
};
