/** Both of P25's CRCs start from zero, are not reflected, and are sent inverted after the octets they cover. */
export class Crc {
  constructor(
    readonly octetCount: number,
    private readonly polynomial: number,
  ) {}

  of(octets: Uint8Array): number {
    const unusedBits = 32 - 8 * this.octetCount;
    const polynomial = this.polynomial << unusedBits;
    let register = 0;
    for (const octet of octets) {
      register ^= octet << 24;
      for (let bit = 0; bit < 8; bit++) register = (register << 1) ^ (register < 0 ? polynomial : 0);
    }
    return ~register >>> unusedBits;
  }

  /** Writes the check over the last octets. */
  seal(octets: Uint8Array): void {
    const check = this.of(octets.subarray(0, -this.octetCount));
    for (let i = 0; i < this.octetCount; i++) octets[octets.length - 1 - i] = check >>> (8 * i);
  }

  holds(octets: Uint8Array): boolean {
    const sent = octets.subarray(-this.octetCount).reduce((value, octet) => 256 * value + octet, 0);
    return sent === this.of(octets.subarray(0, -this.octetCount));
  }
}

/** Ends a single block, and the header of a multi-block message. */
export const CRC_16 = new Crc(2, 0x1021);
/** Ends the data blocks of a multi-block message, and covers them all. */
export const CRC_32 = new Crc(4, 0x04c11db7);
