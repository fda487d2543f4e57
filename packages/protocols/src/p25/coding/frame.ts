// A frame: sync word, NID, body and padding, with a status symbol after every 35 dibits.
import { type DataUnit, encodeNid, type Nid, NID_DIBITS } from './nid.ts';
import { fromHex, toDibits } from './octets.ts';
import { BLOCK_DIBITS, BLOCK_OCTETS, encodeBlock } from './trellis.ts';

export const BAUD = 4800;
/** By dibit. A level of 1 is 600 Hz of deviation, or a phase step of 45 degrees. */
export const LEVELS = [1, 3, -1, -3] as const;
export const SYNC = toDibits(fromHex('5575F5FF77FF'));
/** The sync word and the NID. */
export const HEAD_DIBITS = SYNC.length + NID_DIBITS;
export const MOST_SINGLE_BLOCKS = 3;

const DIBITS_PER_STATUS = 35;
/** Says nothing of the inbound channel; the one status that both directions send. */
const STATUS_UNKNOWN = 2;

/** Of the units whose length is fixed. */
export const BODY_DIBITS = {
  voiceHeader: 324,
  terminator: 0,
  voice1: 784,
  voice2: 784,
  linkTerminator: 144,
} as const satisfies Partial<Record<DataUnit, number>>;

/** Where on the air a dibit lies, given its place among those that are not status symbols. */
export function airPosition(place: number): number {
  return place + Math.floor(place / DIBITS_PER_STATUS);
}

/** The length on the air, in symbols. */
export function frameSymbols(bodyDibits: number): number {
  return (DIBITS_PER_STATUS + 1) * Math.ceil((HEAD_DIBITS + bodyDibits) / DIBITS_PER_STATUS);
}

export function encodeFrame(nid: Nid, body: ArrayLike<number>): Uint8Array {
  const frame = new Uint8Array(frameSymbols(body.length));
  for (let at = DIBITS_PER_STATUS; at < frame.length; at += DIBITS_PER_STATUS + 1) frame[at] = STATUS_UNKNOWN;
  [...SYNC, ...encodeNid(nid), ...Array.from(body)].forEach((dibit, place) => (frame[airPosition(place)] = dibit));
  return frame;
}

/** The body of a frame that carries these blocks, 12 octets each. */
export function encodeBlocks(octets: Uint8Array): Uint8Array {
  const body = new Uint8Array((octets.length / BLOCK_OCTETS) * BLOCK_DIBITS);
  for (let block = 0; block * BLOCK_OCTETS < octets.length; block++) {
    body.set(encodeBlock(octets.subarray(block * BLOCK_OCTETS, (block + 1) * BLOCK_OCTETS)), block * BLOCK_DIBITS);
  }
  return body;
}
