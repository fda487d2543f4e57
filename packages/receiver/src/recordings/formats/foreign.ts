import { textAt } from './byte-reader.ts';

const CONVERT = 'which Earshot does not read. Save it as WAV or FLAC';

const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^FORM.{4}AIF[FC]/s, `AIFF audio, ${CONVERT}`],
  [/^\.snd/, `Sun audio, ${CONVERT}`],
  [/^caff/, `Core Audio, ${CONVERT}`],
  [/^riff\.\x91/, `Wave64 audio, ${CONVERT}`],
  [/^#!AMR/, `AMR audio, ${CONVERT}`],
  [/^wvpk/, `WavPack audio, ${CONVERT}`],
  [/^0&\xb2u\x8ef/, `Windows Media, ${CONVERT}`],
  [/^.E\xdf\xa3/s, `WebM or Matroska, ${CONVERT}`],
  [/^RIFF.{4}AVI /s, `an AVI video, ${CONVERT}`],
  [/^(\x89PNG|GIF8[79]a|\xff\xd8\xff..{2}(JFIF|Exif)|RIFF.{4}WEBP)/s, 'a picture, not a recording'],
  [/^%PDF-/, 'a PDF document, not a recording'],
];
/** Not among the patterns, where the linter takes control characters for slips. */
const ARCHIVE_STARTS = ['PK\x03\x04', '\x1f\x8b\x08\x00', '\x1f\x8b\x08\x08', 'Rar!', '7z\xbc\xaf'];

/** Says what a file is whose first 12 bytes rule out headerless audio. */
export function describeForeign(head: Uint8Array): string | undefined {
  const text = textAt(head, 0, 12);
  if (ARCHIVE_STARTS.some((start) => text.startsWith(start))) return 'This is an archive. Unpack it first.';
  const what = SIGNATURES.find(([signature]) => signature.test(text))?.[1];
  return what && `This is ${what}.`;
}

/** AAC's frame header is too short to rule out headerless audio. */
export function looksLikeAac(head: Uint8Array): boolean {
  return head[0] === 0xff && (head[1] & 0xf6) === 0xf0;
}

/** Nearly all of it is ASCII that prints, and the rest could be UTF-8. */
export function looksLikeText(head: Uint8Array): boolean {
  const printing = head.filter((byte) => (byte >= 0x20 && byte < 0x7f) || byte === 9 || byte === 10 || byte === 13);
  return printing.length > 0.9 * head.length;
}
