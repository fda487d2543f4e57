import type { BaseRecord } from '../record.ts';

/** Keys pressed less than a second apart. */
export interface DtmfRecord extends BaseRecord {
  readonly protocol: 'dtmf';
  /** Of 0-9, A-D, * and #; "?" stands where a key was lost. */
  readonly digits: string;
  /** For each digit, when it began (counted from `start`) and how long it lasted, in seconds. */
  readonly keys?: readonly (readonly [offset: number, duration: number])[];
  /** The column tones' level over the row tones'. */
  readonly twistDb?: number;
  /** Positions in `digits` that may be wrong. */
  readonly doubtful?: readonly number[];
}
