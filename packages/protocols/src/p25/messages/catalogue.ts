// The message tables, parsed: the one description that the decoder, the encoder and the inspector all read.
import { INBOUND } from './inbound.ts';
import type { Form, Layouts, Role } from './message-type.ts';
import { OUTBOUND } from './outbound.ts';

export interface FieldLayout {
  readonly name: string;
  /** Positions in the whole message, most significant first. */
  readonly bits: readonly number[];
  /** The value that picks this layout from several. */
  readonly fixed?: number;
}

export interface Layout {
  readonly form: Form;
  readonly fields: readonly FieldLayout[];
  /** Rests on one source, or on sources that disagree. */
  readonly unconfirmed: boolean;
}

export interface MessageType {
  readonly inbound: boolean;
  readonly mfid: number;
  readonly opcode: number;
  readonly name: string;
  readonly title: string;
  readonly role: Role;
  readonly layouts: readonly Layout[];
}

/** From a place among a form's arguments to a position in the message. */
const POSITION: Record<Form, (place: number) => number> = {
  single: (place) => 16 + place,
  alternate: (place) => (place < 24 ? 24 : place < 40 ? 40 : 56) + place,
  plain: (place) => (place < 24 ? 24 : 72) + place,
};

export function parseLayout(form: Form, text: string, position = POSITION[form]): Layout {
  const fields = new Map<string, FieldLayout>();
  let place = 0;
  for (const [, name, width, fixed] of text.matchAll(/([\w-]+):(\d+)(?:=(\d+))?/g)) {
    const bits = Array.from({ length: Number(width) }, () => position(place++));
    if (name === '-') continue;
    const earlierBits = fields.get(name)?.bits ?? [];
    fields.set(name, { name, bits: [...earlierBits, ...bits], ...(fixed && { fixed: Number(fixed) }) });
  }
  return { form, fields: [...fields.values()], unconfirmed: text.startsWith('?') };
}

function parseLayouts(given: string | Layouts): Layout[] {
  const byForm: Layouts = typeof given === 'string' ? { single: given } : given;
  return Object.entries(byForm).flatMap(([form, texts]) =>
    [texts].flat().map((text) => parseLayout(form as Form, text)),
  );
}

function parseTables(): MessageType[] {
  return [...OUTBOUND, ...INBOUND].flatMap(({ inbound, mfid, rows }) =>
    rows.map(([opcode, name, title, role, given]) => {
      let layouts: Layout[] | undefined;
      return {
        inbound,
        mfid,
        opcode,
        name,
        title,
        role,
        // Parsed on first use: most runs never hear P25.
        get layouts() {
          return (layouts ??= parseLayouts(given));
        },
      };
    }),
  );
}

export const MESSAGE_TYPES: readonly MessageType[] = parseTables();

const codeOf = (inbound: boolean, mfid: number, opcode: number): number =>
  (Number(inbound) << 16) | (mfid << 8) | opcode;
const BY_CODE = new Map(MESSAGE_TYPES.map((type) => [codeOf(type.inbound, type.mfid, type.opcode), type]));
const BY_NAME = new Map(MESSAGE_TYPES.map((type) => [type.name, type]));

export function typeByCode(inbound: boolean, mfid: number, opcode: number): MessageType | undefined {
  // Manufacturer 1 is another way to say "standard".
  return BY_CODE.get(codeOf(inbound, mfid === 1 ? 0 : mfid, opcode));
}

export function typeByName(name: string): MessageType | undefined {
  return BY_NAME.get(name);
}
