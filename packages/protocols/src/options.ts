/** A Selcall tone set that the user defines. */
export interface CustomToneset {
  readonly name: string;
  readonly toneMs: number;
  /** The tones 0 to 9, then as many of A to F as the set has; 0 for one that it lacks. */
  readonly frequenciesHz: readonly number[];
}

/** Nothing has to be set. */
export interface DecodeOptions {
  /** Report only records of these protocols. */
  readonly protocols?: readonly string[];
  /** Read Selcall in this tone set only. */
  readonly toneset?: string;
  readonly customTonesets?: readonly CustomToneset[];
  /** The channel is XTCSS: read four-tone codes as such even without the holding tone. */
  readonly xtcss?: boolean;
  /** The national character set of POCSAG text. */
  readonly charset?: string;
  /** How far a paging tone may lie from a table's entry and still match it: 0.1 to 3.1. */
  readonly tolerancePercent?: number;
  /** Read P25 messages as sent by radios, not by the site. */
  readonly p25Inbound?: boolean;
}

/** A setting or an encoder's argument was refused. The message says why, in words for the user. */
export class OptionError extends Error {
  override readonly name = 'OptionError';
}
