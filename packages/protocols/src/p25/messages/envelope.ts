// What surrounds a message's arguments, in each of its three forms.
import { CRC_32 } from '../coding/crc.ts';
import { BLOCK_OCTETS } from '../coding/trellis.ts';
import { type Layout, parseLayout } from './catalogue.ts';
import { readField } from './field-values.ts';
import type { Form } from './message-type.ts';

export const MOST_DATA_BLOCKS = 3;
export const PACKET_FORMATS = { alternate: 0x17, plain: 0x15 } as const;
export const TRUNKING_SAP = 0x3d;
const PROTECTED_TRUNKING_SAP = 0x3f;

const HEADER = '-:2 outbound:1 format:5 marker:2=3 sap:6 mfid:8 -:24 whole:1=1 dataBlocks:7';
const wholeMessage = (form: Form, text: string): Layout => parseLayout(form, text, (place) => place);

export const ENVELOPES: Record<Form, Layout> = {
  single: wholeMessage('single', 'lastBlock:1 protected:1 opcode:6 mfid:8 -:64 crc:16'),
  alternate: wholeMessage('alternate', `${HEADER} -:2 opcode:6 -:16 crc:16`),
  plain: wholeMessage('plain', `${HEADER} -:3 paddingOctets:5 -:16 crc:16 -:2 opcode:6`),
};

export interface Envelope {
  readonly form: Form;
  readonly opcode: number;
  readonly mfid: number;
  readonly isProtected: boolean;
  /** Only a multi-block message says which way it goes. */
  readonly inbound?: boolean;
  /** The position at which the arguments end. */
  readonly endBit: number;
}

function readNumbers(octets: Uint8Array, form: Form): Partial<Record<string, number>> {
  const numbers: Record<string, number> = {};
  for (const field of ENVELOPES[form].fields) numbers[field.name] = Number(readField(octets, field));
  return numbers;
}

export function isLastBlock(block: Uint8Array): boolean {
  return block[0] >= 0x80;
}

/** How many blocks follow a packet's header, and whether they are trunking or a user's data. */
export function readPacketHeader(header: Uint8Array): { dataBlocks: number; isTrunking: boolean } {
  const { format, sap, dataBlocks = 0 } = readNumbers(header, 'alternate');
  const isTrunking =
    (format === PACKET_FORMATS.alternate || format === PACKET_FORMATS.plain) &&
    (sap === TRUNKING_SAP || sap === PROTECTED_TRUNKING_SAP) &&
    dataBlocks >= 1 &&
    dataBlocks <= MOST_DATA_BLOCKS;
  return { dataBlocks, isTrunking };
}

export function readEnvelope(octets: Uint8Array): Envelope {
  const isSingle = octets.length <= BLOCK_OCTETS;
  const isPlain = !isSingle && readNumbers(octets, 'plain').format === PACKET_FORMATS.plain;
  const form = isSingle ? 'single' : isPlain ? 'plain' : 'alternate';
  const { opcode = 0, mfid = 0, paddingOctets = 0, outbound, sap, protected: flag } = readNumbers(octets, form);
  if (isSingle) return { form, opcode, mfid, isProtected: flag === 1, endBit: 80 };
  const endBit = 8 * (octets.length - CRC_32.octetCount - paddingOctets);
  return { form, opcode, mfid, isProtected: sap === PROTECTED_TRUNKING_SAP, inbound: outbound === 0, endBit };
}
