export const STANDARD = 0x00;
export const MOTOROLA = 0x90;
export const HARRIS = 0xa4;

/** One block; or a header and data blocks, in the alternate (AMBT) or the plain (MBT) format. */
export type Form = 'single' | 'alternate' | 'plain';

/** A broadcast is repeated for ever; a grant opens a call, and updates repeat it while it lasts. */
export type Role = 'broadcast' | 'grant' | 'update' | 'patch' | 'event';

/** What a message is called and is for, whichever form it takes. */
export type Meaning = readonly [opcode: number, name: string, title: string, role: Role];

/**
 * A message's arguments in the order sent, as `name:bits`. `-` is reserved, `name:bits=value` picks one of several
 * layouts, and a name that comes twice is one field in two parts. In the multi-block forms the arguments are the
 * header's address (24 bits), in the alternate form its octets 8 and 9 (16 bits), and then the data blocks.
 * A leading `?` marks a layout that rests on one source, or on sources that disagree.
 */
export type Layouts = Partial<Record<Form, string | readonly string[]>>;

export type Row = readonly [...Meaning, layouts: string | Layouts];

/** The messages of one manufacturer in one direction. A bare layout is that of a single block. */
export interface Table {
  readonly inbound: boolean;
  readonly mfid: number;
  readonly rows: readonly Row[];
}
