// RFC 3533.
import { hasText, joinBytes, viewOf } from './byte-reader.ts';
import { crcFunction } from './crc.ts';

const CAPTURE_PATTERN = 'OggS\0';
const HEADER_BYTES = 27;
const CRC_OFFSET = 22;
const FULL_SEGMENT = 255;
/** Longer packets hold cover art, which nothing here reads. */
const MOST_PACKET_BYTES = 131_072;

const crc32 = crcFunction(32, 0x04c11db7);

export interface OggPage {
  readonly length: number;
  readonly serial: number;
  /** The stream's count of frames at the end of the last packet that ends on this page. */
  readonly granule: number;
  readonly continues: boolean;
  readonly opens: boolean;
  readonly closes: boolean;
  readonly segments: Uint8Array;
  readonly body: Uint8Array;
}

/** The page that opens `bytes`; a number says how many bytes are needed to tell. */
export function oggPageAt(bytes: Uint8Array): OggPage | number | undefined {
  if (bytes.length < HEADER_BYTES) return HEADER_BYTES;
  if (!hasText(bytes, 0, CAPTURE_PATTERN)) return undefined;
  const page = uncheckedPage(bytes);
  if (bytes.length < page.length) return page.length;
  const headerCrc = crc32(new Uint8Array(4), crc32(bytes.subarray(0, CRC_OFFSET)));
  const crc = crc32(bytes.subarray(CRC_OFFSET + 4, page.length), headerCrc);
  return crc === viewOf(bytes).getUint32(CRC_OFFSET, true) ? page : undefined;
}

/** What is left of a page in which the file ends, which can be seconds of audio. No CRC vouches for it. */
export function oggPageRemnant(bytes: Uint8Array): OggPage | undefined {
  const lastOpening = bytes.findLastIndex((_, at) => hasText(bytes, at, CAPTURE_PATTERN));
  if (lastOpening !== 0 || bytes.length < HEADER_BYTES) return undefined;
  const page = uncheckedPage(bytes);
  let end = 0;
  const segments = page.segments.filter((size) => (end += size) <= page.body.length);
  return { ...page, length: bytes.length, segments, closes: false };
}

function uncheckedPage(bytes: Uint8Array): OggPage {
  const bodyOffset = HEADER_BYTES + bytes[HEADER_BYTES - 1];
  const segments = bytes.subarray(HEADER_BYTES, bodyOffset);
  const length = segments.reduce((sum, size) => sum + size, bodyOffset);
  const view = viewOf(bytes);
  const [continues, opens, closes] = [1, 2, 4].map((flag) => (bytes[5] & flag) !== 0);
  const [serial, granule] = [view.getUint32(14, true), Number(view.getBigInt64(6, true))];
  return { length, serial, granule, continues, opens, closes, segments, body: bytes.subarray(bodyOffset, length) };
}

/** Puts together the packets of one stream, which may cross pages. */
export class PacketAssembler {
  private unfinished: Uint8Array | undefined;

  /** The packets that end on this page, but for one whose start was missed. */
  packetsOf({ continues, segments, body }: OggPage): Uint8Array[] {
    const packets: Uint8Array[] = [];
    let head = continues ? this.unfinished : new Uint8Array(0);
    let start = 0;
    let end = 0;
    for (const size of segments) {
      end += size;
      if (size === FULL_SEGMENT) continue;
      if (head) packets.push(joined(head, body.subarray(start, end)));
      head = new Uint8Array(0);
      start = end;
    }
    this.unfinished = head && joined(head, body.subarray(start));
    return packets;
  }
}

function joined(head: Uint8Array, tail: Uint8Array): Uint8Array {
  return head.length === 0 ? tail : joinBytes(head, tail).subarray(0, MOST_PACKET_BYTES);
}
