import type { BaseRecord } from '../record.ts';

/** A message's fields as sent. Dialled digits and call signs are text, and fields over 48 bits are hexadecimal. */
export type Fields = Readonly<Record<string, number | string>>;

/** Where a channel lies. Absent until its identifier is known. */
export interface Frequencies {
  /** The site transmits here. */
  readonly downlinkHz?: number;
  /** Radios transmit here. */
  readonly uplinkHz?: number;
  /** The time slot of a TDMA channel, from 0. */
  readonly slot?: number;
}

/** One trunking message: a single block (TSBK), or a header with its data blocks. */
export interface P25Record extends BaseRecord, Frequencies {
  readonly protocol: 'p25';
  /** The network access code. */
  readonly nac: number;
  readonly opcode: number;
  /** The manufacturer: 0 for standard messages, 0x90 for Motorola's, 0xA4 for Harris's. */
  readonly mfid: number;
  /** Such as "GRP_V_CH_GRANT"; "UNKNOWN" and "PROTECTED" have no fields. */
  readonly name: string;
  /** Every octet, CRCs included, in upper case. */
  readonly hex: string;
  readonly fields: Fields;
  /** Read as sent by a radio, not by the site. */
  readonly inbound?: true;
  readonly talkgroup?: number;
  readonly source?: number;
  readonly target?: number;
  readonly emergency?: true;
  /** The call is encrypted; the message that announces it is not. */
  readonly encrypted?: true;
  /** Its frequencies rest on a band plan that the user entered, not on one that the site announced. */
  readonly enteredPlan?: true;
  /** The other call or channel of a message that names two. */
  readonly second?: Frequencies & { readonly talkgroup?: number };
}

/** One transmission on a voice channel. The speech is not decoded. */
export interface P25VoiceRecord extends BaseRecord {
  readonly protocol: 'p25-voice';
  readonly nac: number;
}

/** A field that holds a number, if the message has it. */
export function numberField(fields: Fields, name: string): number | undefined {
  const value = fields[name];
  return typeof value === 'number' ? value : undefined;
}

/** Drops the members that do not apply, since a record holds no undefined. */
export function withoutAbsent<T extends object>(members: T): T {
  const present = {} as T;
  for (const name in members) if (members[name] !== undefined) present[name] = members[name];
  return present;
}
