import type { BaseRecord } from '../record.ts';

/** One transmission under a continuous tone. */
export interface CtcssRecord extends BaseRecord {
  readonly protocol: 'ctcss';
  /** The table's value, in hertz. */
  readonly frequency: number;
  readonly measuredHz?: number;
  /** It ended with the jump in phase that closes a listener's squelch. */
  readonly reverseBurst?: true;
}

/** One transmission under a digital code. */
export interface DcsRecord extends BaseRecord {
  readonly protocol: 'dcs';
  /** Three octal digits, taking positive audio for a 1. */
  readonly code: string;
  /** The code that was sent if the audio is upside down. Nothing in the signal tells which. */
  readonly inverted: string;
  /** It ended with the turn-off tone. */
  readonly turnOff?: true;
}

export type SubaudibleRecord = CtcssRecord | DcsRecord;
