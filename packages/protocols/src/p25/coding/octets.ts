// Everything in P25 goes most significant bit first.

const OCTET_DIGITS = Array.from({ length: 256 }, (_, octet) => hexDigits(octet, 2));

export function toHex(octets: Uint8Array): string {
  let hex = '';
  for (const octet of octets) hex += OCTET_DIGITS[octet];
  return hex;
}

export function fromHex(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

export function hexDigits(value: number, width: number): string {
  return value.toString(16).toUpperCase().padStart(width, '0');
}

export function bitAt(octets: Uint8Array, position: number): number {
  return (octets[position >> 3] >> (7 - (position & 7))) & 1;
}

export function toDibits(octets: Uint8Array): Uint8Array {
  const dibits = new Uint8Array(4 * octets.length);
  for (let i = 0; i < dibits.length; i++) dibits[i] = (octets[i >> 2] >> (6 - 2 * (i & 3))) & 3;
  return dibits;
}

export function fromDibits(dibits: ArrayLike<number>): Uint8Array {
  const octets = new Uint8Array(Math.ceil(dibits.length / 4));
  for (let i = 0; i < dibits.length; i++) octets[i >> 2] |= dibits[i] << (6 - 2 * (i & 3));
  return octets;
}
