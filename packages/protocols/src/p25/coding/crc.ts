/** Both of P25's CRCs start from zero, are not reflected, and are sent inverted after the octets they cover. */
export class Crc {
  constructor(
    readonly octetCount: number,
    private readonly polynomial: number,
  ) {}

  of(octets: Uint8Array, length = octets.length): number {
    const unusedBits = 32 - 8 * this.octetCount;
    const polynomial = this.polynomial << unusedBits;
    let register = 0;
    for (let i = 0; i < length; i++) {
      register ^= octets[i] << 24;
      for (let bit = 0; bit < 8; bit++) register = (register << 1) ^ (register < 0 ? polynomial : 0);
    }
    return ~register >>> unusedBits;
  }

  /** Writes the check over the last octets. */
  seal(octets: Uint8Array): void {
    const check = this.of(octets, octets.length - this.octetCount);
    for (let i = 0; i < this.octetCount; i++) octets[octets.length - 1 - i] = check >>> (8 * i);
  }

  holds(octets: Uint8Array): boolean {
    const covered = octets.length - this.octetCount;
    let sent = 0;
    for (let i = covered; i < octets.length; i++) sent = 256 * sent + octets[i];
    return sent === this.of(octets, covered);
  }
}

/** Ends a single block, and the header of a multi-block message. */
export const CRC_16 = new Crc(2, 0x1021);
/** Ends the data blocks of a multi-block message, and covers them all. */
export const CRC_32 = new Crc(4, 0x04c11db7);
