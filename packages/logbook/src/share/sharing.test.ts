import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { AliasBook } from '../aliases/book.ts';
import { mangled, page } from '../examples.test.support.ts';
import { jsonLine } from '../export/jsonl.ts';
import { readLog } from '../import/read-log.ts';
import { Refusal } from '../refusal.ts';
import { fromFragment, MAX_EXPANDED_BYTES, toFragment } from './link.ts';
import { forSharing } from './privacy.ts';
import { htmlReport } from './report.ts';

const fixture = (name: string) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));
/** Made by the first release from its log. Never edit it: every later release has to open it. */
const VERSION_1 = fixture('link-version-1.txt').toString().trim();
const { lines } = await readLog(fixture('log-version-1.jsonl'));
const fragmentOf = (text: string) => `#share=1.${gzipSync(text).toString('base64url')}`;

test('a link of version 1 opens, also wrapped and with a full stop after it', async () => {
  expect(await fromFragment(VERSION_1)).toEqual(lines);
  expect(await fromFragment(`${VERSION_1.slice(0, 70)}%0A${VERSION_1.slice(70)}).`)).toEqual(lines);
});

test('a link holds its records without loss', async () => {
  expect(await fromFragment((await toFragment(lines)) ?? '')).toEqual(lines);
});

test('makes no link that is too long, or that could not be opened', async () => {
  const texts = fc.sample(fc.string({ minLength: 60, maxLength: 80 }), { seed: 7, numRuns: 300 });
  expect(await toFragment(texts.map((text) => ({ record: page(0, 8, text) })))).toBeUndefined();
  expect(await toFragment(Array(30).fill({ record: page(0, 8, 'a'.repeat(90_000)) }))).toBeUndefined();
  expect(await toFragment([{ record: page(0, 8, 'a'.repeat(200_000)) }])).toBeUndefined();
});

test('refuses a link that is cut off anywhere', async () => {
  for (let length = VERSION_1.length - 1; length >= '#share='.length; length -= length % 50 > 40 ? 1 : 37) {
    await expect(fromFragment(VERSION_1.slice(0, length))).rejects.toThrow(/cut off/);
  }
});

test.each([
  [fragmentOf(' '.repeat(10 * MAX_EXPANDED_BYTES)), /expands to more than 2 MB/],
  [VERSION_1.replace('=1.', '=2.'), /newer release of Earshot \(format 2/],
  [fragmentOf(`${jsonLine(lines[0])}{"protocol":"flex"}`), /record 2 cannot be read/],
])('refuses a link with the reason (%#)', async (fragment, reason) => {
  await expect(fromFragment(fragment)).rejects.toThrow(reason);
});

test('a mangled link is refused, or gives the very records', async () => {
  const check = async (bytes: Uint8Array) => {
    const outcome = await fromFragment(new TextDecoder().decode(bytes)).catch((error) => error);
    if (!(outcome instanceof Refusal)) expect(outcome).toEqual(lines);
  };
  await fc.assert(fc.asyncProperty(mangled(VERSION_1), check), { seed: 7, numRuns: 200 });
});

test('what is left out is in no field, raw bits and names included', () => {
  const book = new AliasBook([{ kind: 'pager', address: '204816', name: 'Hillside' }]);
  const shared = (text: boolean, addresses: boolean, names = false) =>
    lines.map((line) => jsonLine(forSharing(line, { text, addresses, names }, book))).join('');
  const raw = lines.flatMap(({ record }) =>
    'hex' in record ? record.hex : 'codewords' in record ? (record.codewords ?? []) : [],
  );
  const addresses = ['204816', 'Hillside', '41107', '41E07', '4660', 'scanner.wav'];
  for (const secret of [...raw, ...addresses, 'DRILL']) expect(shared(false, false)).toContain(secret);
  for (const secret of [...raw, 'DRILL']) expect(shared(true, false)).not.toContain(secret);
  for (const secret of [...raw, ...addresses]) expect(shared(false, true)).not.toContain(secret);
  expect(shared(true, false)).toContain('204816');
  expect(shared(false, true)).toContain('DRILL');
  expect(shared(false, false, true)).not.toMatch(/Hillside|scanner/);
});

test('a report keeps markup as text, and marks doubt', () => {
  const markup = '<script>alert("x")</script>';
  const record = page(0, 8, markup, { damaged: true, doubtfulCharacters: [0] });
  const report = htmlReport([{ record, names: [markup], input: markup }], new Date(0));
  expect(report).not.toMatch(/<\/?script/);
  expect(report).toContain('<mark>&#60;</mark>script&#62;alert(&#34;x&#34;)');
});
