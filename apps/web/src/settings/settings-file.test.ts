import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toVersionedJson } from '../storage/versioned.ts';
import { SETTINGS_FORMAT } from './format.ts';
import { readSettingsFile } from './settings-file.ts';

const SETTINGS = {
  theme: 'dark',
  decode: {
    protocols: ['pocsag', 'selcall'],
    toneset: 'Feuerwehr Süd',
    customTonesets: [
      { name: 'Feuerwehr Süd', toneMs: 70, frequenciesHz: [500, 600, 700, 800, 900, 1000, 1100, 1200, 1300, 1400.5] },
    ],
    charset: 'German',
    tolerancePercent: 1.5,
  },
} as const;
const TEXT = toVersionedJson(SETTINGS_FORMAT, SETTINGS);

const read = (content: BlobPart) => readSettingsFile(new Blob([content]));
const withDecode = (decode: object) => JSON.stringify({ earshot: 'settings', version: 1, decode });

test.each([
  ['as saved', Buffer.from(TEXT)],
  ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
  ['in UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['in Windows-1252', Buffer.from(TEXT, 'latin1')],
])('a file %s gives the same settings', async (_, bytes) => {
  expect(await read(bytes)).toEqual(SETTINGS);
});

test('names get their usual spelling, and what is left out is automatic', async () => {
  expect(await read(withDecode({ toneset: 'zvei', charset: 'german' }))).toEqual({
    theme: 'system',
    decode: { toneset: 'ZVEI1', charset: 'German' },
  });
});

test.each([
  ['', /empty/],
  [TEXT.slice(0, 60), /not valid JSON/],
  ['{"earshot":"pager","version":1}', /does not hold Earshot's settings/],
  [TEXT.replace('"version": 1', '"version": 2'), /newer release/],
  [TEXT.replace('"version": 1', '"version": "1"'), /"version" must be a whole number/],
  [withDecode({ tonset: 'CCIR' }), /decode\.tonset/],
  [withDecode({ protocols: [] }), /at least one protocol/],
  [withDecode({ protocols: ['flex'] }), /no protocol "flex"/],
  [withDecode({ protocols: ['pocsag'], toneset: 'XYZ' }), /no tone set "XYZ"/],
  [' '.repeat(1e6 + 1), /larger than 1 MB/],
])('bad file %# is refused with its cause', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});

test('a mangled file is read or refused, and never trips the reader', async () => {
  const mangled = fc.tuple(fc.nat(TEXT.length), fc.nat(8), fc.string({ maxLength: 4 }));
  await fc.assert(
    fc.asyncProperty(mangled, async ([at, cut, put]) => {
      const outcome = await read(TEXT.slice(0, at) + put + TEXT.slice(at + cut)).catch((error: unknown) => error);
      expect(outcome).not.toBeInstanceOf(TypeError);
      expect(outcome).not.toBeInstanceOf(RangeError);
    }),
    { seed: 1, numRuns: 60 },
  );
});
