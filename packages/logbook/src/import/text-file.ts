import { Refusal } from '../refusal.ts';

/** Enough of a file to tell its encoding, and whether it is text at all. */
const HEAD_BYTES = 1024;
const LINE_FEED = 0x0a;

const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

/** UTF-16 shows by its mark or, without one, by the zero byte of each digit and Latin letter. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const head = bytes.subarray(0, HEAD_BYTES);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.abs(even - odd) <= head.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });

function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

interface Decoded {
  readonly text: string;
  /** The part of it that was taken for Windows-1252. */
  readonly guessed: string;
}

const countOf = (pattern: RegExp, text: string): number => text.match(pattern)?.join('').length ?? 0;

/** Line by line, since one line added in an old editor, or cut short, must not garble the others. */
function decodeMixed(bytes: Uint8Array): Decoded {
  const [utf8, windows] = [new TextDecoder(), new TextDecoder('windows-1252')];
  let [text, guessed] = ['', ''];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    const line = utf8.decode(bytes.subarray(start, end));
    const faults = countOf(/\ufffd/g, line);
    if (faults <= countOf(/[^\p{ASCII}\ufffd]/gu, line)) text += line;
    else {
      // Without `stream`, some releases of Node read this code page as Latin-1.
      const western = windows.decode(bytes.subarray(start, end), { stream: true });
      [text, guessed] = [text + western, guessed + western];
    }
  }
  return { text, guessed };
}

function decode(bytes: Uint8Array): Decoded {
  const utf16 = utf16Encoding(bytes);
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : tryUtf8(bytes);
  return text === undefined ? decodeMixed(bytes) : { text, guessed: '' };
}

/** UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).text;
}

/** The lines of a text file, however it was saved. */
export function readLines(bytes: Uint8Array): string[] {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new Refusal('It is a workbook or an archive, not text. Save the sheet as CSV, or unpack the archive.');
  }
  const { text, guessed } = decode(bytes);
  if (text.slice(0, HEAD_BYTES).includes('\0')) {
    throw new Refusal('It is not text in UTF-8, UTF-16 or Windows-1252.');
  }
  // Western words have an accent here and there; Cyrillic, Greek and Asian code pages make whole words of them.
  if (countOf(/\P{ASCII}{4,}/gu, guessed) > countOf(/\P{ASCII}/gu, guessed) / 2) {
    throw new Refusal('It is in a code page other than Windows-1252. Save it as UTF-8.');
  }
  if (text.trim() === '') throw new Refusal('It is empty.');
  // Files joined end to end keep their marks, and DOS programs end a file with Ctrl-Z.
  return text.split(/\r*\n|\r/).map((line) => (line === '\x1a' ? '' : line.replace(/^\ufeff+/, '')));
}

export function refuseIfLarger(sizeBytes: number, maxBytes: number, what: string): void {
  if (sizeBytes > maxBytes) throw new Refusal(`It is larger than ${maxBytes / 1e6} MB, the limit for ${what}.`);
}
