import { CRC_16, CRC_32 } from '../coding/crc.ts';
import { encodeBlocks, encodeFrame, MOST_SINGLE_BLOCKS } from '../coding/frame.ts';
import { BLOCK_OCTETS } from '../coding/trellis.ts';
import type { Fields } from '../record.ts';
import { type Layout, typeByName } from './catalogue.ts';
import { ENVELOPES, PACKET_FORMATS, TRUNKING_SAP } from './envelope.ts';
import { writeField } from './field-values.ts';
import type { Form } from './message-type.ts';

/** A message's octets, CRCs included. Fields left out are zero; without a `form`, the shortest is used. */
export function writeMessage(name: string, fields: Fields, form?: Form): Uint8Array {
  const type = typeByName(name);
  const layout = type?.layouts.find(
    (one) =>
      one.form === (form ?? one.form) &&
      one.fields.every((field) => field.fixed === undefined || field.fixed === (fields[field.name] ?? 0)),
  );
  if (!type || !layout) throw new RangeError(`There is no ${form ?? 'known'} layout for the message ${name}.`);
  const { opcode, mfid, inbound } = type;
  const dataBlocks = dataBlocksFor(layout);
  const octets = new Uint8Array(BLOCK_OCTETS * (1 + dataBlocks));
  const format = layout.form === 'single' ? 0 : PACKET_FORMATS[layout.form];
  const envelope = { lastBlock: 1, opcode, mfid, outbound: Number(!inbound), format, sap: TRUNKING_SAP, dataBlocks };
  writeFields(octets, ENVELOPES[layout.form], envelope);
  writeFields(octets, layout, fields);
  CRC_16.seal(octets.subarray(0, BLOCK_OCTETS));
  if (dataBlocks > 0) CRC_32.seal(octets.subarray(BLOCK_OCTETS));
  return octets;
}

/** The dibits that carry these messages: single blocks go up to three a frame, the others one a frame. */
export function frameMessages(nac: number, messages: readonly Uint8Array[]): number[] {
  const dibits: number[] = [];
  let waiting: number[] = [];
  messages.forEach((message, i) => {
    if (message.length > BLOCK_OCTETS) {
      dibits.push(...encodeFrame({ nac, unit: 'packet' }, encodeBlocks(message)));
      return;
    }
    const isFull = waiting.length === (MOST_SINGLE_BLOCKS - 1) * BLOCK_OCTETS;
    const isLast = isFull || messages.at(i + 1)?.length !== BLOCK_OCTETS;
    waiting.push(...markedLast(message, isLast));
    if (!isLast) return;
    dibits.push(...encodeFrame({ nac, unit: 'trunking' }, encodeBlocks(Uint8Array.from(waiting))));
    waiting = [];
  });
  return dibits;
}

function markedLast(block: Uint8Array, isLast: boolean): Uint8Array {
  const marked = block.with(0, (block[0] & 0x7f) | (isLast ? 0x80 : 0));
  CRC_16.seal(marked);
  return marked;
}

function writeFields(octets: Uint8Array, layout: Layout, values: Fields): void {
  for (const field of layout.fields) writeField(octets, field, field.fixed ?? values[field.name]);
}

function dataBlocksFor({ form, fields }: Layout): number {
  if (form === 'single') return 0;
  const lastBit = Math.max(0, ...fields.flatMap(({ bits }) => bits));
  return Math.max(1, Math.floor((lastBit + 8 * CRC_32.octetCount) / (8 * BLOCK_OCTETS)));
}
