import type { BaseRecord } from '../record.ts';

/** A table's tone that lies within the tolerance of a measured one. */
export interface TableEntry {
  /** Such as "Motorola group 2 tone 6". */
  readonly name: string;
  /** The table's value, in hertz. */
  readonly frequency: number;
}

export interface CapCode {
  /** The same tones have another code in another plan, and nothing on air names the plan. */
  readonly plan: string;
  readonly code: string;
  /** Tone A is the diagonal, standing in for a tone equal to tone B. */
  readonly diagonal?: true;
}

/** A page of two tones, or of one long group tone. */
export interface TwoToneRecord extends BaseRecord {
  readonly protocol: 'two-tone';
  /** As measured, in hertz. */
  readonly frequencies: readonly number[];
  /** As measured, in seconds. */
  readonly durations: readonly number[];
  /** For each tone, the table entries that match, nearest first. */
  readonly matches?: readonly (readonly TableEntry[])[];
  /** The timing format that the lengths fit, such as "Quick Call II". */
  readonly timing?: string;
  /** Best fit first. */
  readonly capCodes?: readonly CapCode[];
  /** The tones lie on a P25 vocoder's grid, so they were matched within half its step. */
  readonly vocoded?: true;
}

export const ALERT_KINDS = ['steady', 'warble', 'pulsed'] as const;

/** A sound for people to hear, which addresses nobody. */
export interface AlertToneRecord extends BaseRecord {
  readonly protocol: 'alert-tone';
  readonly kind: (typeof ALERT_KINDS)[number];
  /** As measured, in hertz; a warble's two in the order heard. */
  readonly frequencies: readonly number[];
  /** How many pulses, or steps of a warble. */
  readonly count?: number;
  /** Where the pitch and length are those of a known signal. */
  readonly meaning?: string;
}

/** The dual tone that starts a German siren. */
export interface SirenRecord extends BaseRecord {
  readonly protocol: 'siren';
  /** As measured, in hertz: low, high. */
  readonly frequencies: readonly number[];
  /** Such as "Fire". */
  readonly meaning: string;
}

export type LongToneRecord = TwoToneRecord | AlertToneRecord | SirenRecord;
