import { cpSync, createReadStream, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { writeWav } from '@earshot/receiver/recordings/wav-writer.ts';
import { beforeAll, describe, expect, test } from 'vitest';
import { outcome, ROOT, scratchFolder, startNode } from './built.test.support.ts';
import { createDecoder, decodeFile, decodeStream, encode, OptionError, RecordingError } from './library.ts';

const folder = scratchFolder();
const path = join(folder, 'scanner.wav');
const PAGE = encode('pocsag', { address: 1_234_567, text: 'Test page' }, 22_050);
const collect = (records) => Readable.from(records).toArray();

beforeAll(() =>
  writeFileSync(
    path,
    writeWav(
      PAGE.map((sample) => sample / 2),
      22_050,
    ),
  ),
);

describe('installed, away from the checkout', () => {
  const [, example] = /```js\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/library.md'), 'utf8'));

  beforeAll(() => {
    const { files } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    for (const name of ['package.json', ...files])
      cpSync(join(ROOT, name), join(folder, 'node_modules/earshot', name), { recursive: true });
  });

  test("the manual's example runs", async () => {
    writeFileSync(join(folder, 'example.mjs'), example);
    expect(await outcome(startNode(folder, ['example.mjs']))).toEqual({
      stdout: 'Page for 1234567: Test page\n',
      stderr: '',
      status: 0,
    });
  });

  test('the types stand alone, and catch a mistake', async () => {
    const mistake = "for await (const r of decodeFile('a')) if (r.protocol === 'dtmf') console.log(r.baud);";
    writeFileSync(join(folder, 'example.mts'), example + mistake);
    const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2023', 'example.mts'];
    const { stdout } = await outcome(startNode(folder, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags]));
    expect(stdout.trim().split('\n')).toEqual([expect.stringContaining("'baud' does not exist on type 'DtmfRecord'")]);
  });
});

test('a file, a stream and samples give the same page', async () => {
  const fromSamples = [];
  const decoder = createDecoder({ rateHz: 22_050 }, (record) => fromSamples.push(record));
  decoder.push(Float32Array.of(NaN));
  decoder.push(PAGE);
  decoder.finish();
  for (const records of [
    fromSamples,
    await collect(decodeFile(path)),
    await collect(decodeStream(createReadStream(path))),
  ]) {
    expect(records).toMatchObject([{ address: 1_234_567, text: 'Test page' }]);
  }
});

test('leaving the loop closes an endless stream', async () => {
  const raw = Buffer.concat([readFileSync(path).subarray(44), Buffer.alloc(44_100)]);
  const endless = new Readable({ read: () => setImmediate(() => endless.push(raw)) });
  const closed = new Promise((resolve) => endless.on('error', () => {}).on('close', resolve));
  for await (const record of decodeStream(endless, { rateHz: 22_050 })) {
    expect(record.text).toBe('Test page');
    break;
  }
  await closed;
});

test('refusals have their own types', async () => {
  await expect(collect(decodeFile(join(ROOT, 'LICENSE')))).rejects.toThrow(RecordingError);
  for (const options of [{ protocols: ['morse'] }, { channel: 'both' }, { iqType: 'u8' }, { startedAtMs: NaN }])
    await expect(collect(decodeFile(path, options))).rejects.toThrow(OptionError);
  expect(() => createDecoder({ rateHz: 8000, startedAtMs: new Date() }, () => {})).toThrow(OptionError);
  expect(() => createDecoder({ rateHz: NaN }, () => {})).toThrow(OptionError);
  expect(() => encode('dtmf', { digits: '1', speed: 2 }, 8000)).toThrow('no value "speed"');
});
