/** A CRC of up to 32 bits as FLAC and Ogg use them: most significant bit first, with nothing inverted. */
export function crcFunction(bits: number, polynomial: number): (bytes: Uint8Array, before?: number) => number {
  const unused = 32 - bits;
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let register = byte << 24;
    for (let bit = 0; bit < 8; bit++) register = (register << 1) ^ (register < 0 ? polynomial << unused : 0);
    return register;
  });
  return (bytes, before = 0) => {
    let register = before << unused;
    for (let i = 0; i < bytes.length; i++) register = (register << 8) ^ table[(register >>> 24) ^ bytes[i]];
    return register >>> unused;
  };
}
