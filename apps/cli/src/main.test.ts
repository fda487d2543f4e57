import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { firstOutput, outcome, ROOT, scratchFolder, startEarshot } from './built.test.support.ts';
import { DECODE_FLAGS } from './decode/flags.ts';

const folder = scratchFolder();
const start = (...words) => startEarshot(folder, ...words);
const run = (line, ...more) => outcome(start(...line.split(' '), ...more));
const jsonl = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const rawPage = () => Buffer.concat([readFileSync(join(folder, 'page.wav')).subarray(44), Buffer.alloc(4 * 44_100)]);

beforeAll(async () => {
  await run('encode pocsag --address 204816 --function 3 --rate 22050 -o page.wav --text', 'DRILL AT 19:00');
  await run('encode selcall --toneset zvei1 --code 12334 --snr 10 --frequency-error -0.5 -o', 'café one.wav');
});

describe('decode', () => {
  test('many files come out in their order, and one that fails costs only itself', async () => {
    writeFileSync(join(folder, 'empty.wav'), '');
    const result = await run(
      'decode --format jsonl page.wav empty.wav',
      'café one.wav',
      'no\x1b[2Jne.wav',
      'page.wav',
      '.',
    );
    expect(jsonl(result)).toMatchObject([
      { input: 'page.wav', text: 'DRILL AT 19:00' },
      { input: 'café one.wav', address: '12334' },
      { input: 'page.wav' },
    ]);
    expect(result.stderr.split('\n')).toEqual([
      'earshot: empty.wav: The file is empty.',
      'earshot: no␛[2Jne.wav: There is no such file or folder.',
      'earshot: .: This is a folder, not a file.',
      '',
    ]);
    expect(result.status).toBe(1);
  });

  test('aliases and the start time reach the output', async () => {
    writeFileSync(join(folder, 'names.csv'), 'address,alias\n0204816,Hillside Station\n');
    const { stdout, status } = await run(
      'decode page.wav --format csv --aliases names.csv --start 2031-04-09T18:22:05+02:00',
    );
    expect(stdout).toMatch(/^time,.*\r?\n2031-04-09T16:22:0[56].*Hillside Station.*DRILL/);
    expect(status).toBe(0);
  });

  test('a tone set can be defined', async () => {
    await run('encode selcall --toneset CCIR --code 13579 --frequency-error 9 -o own.wav');
    const tones = [1981, 1124, 1197, 1275, 1358, 1446, 1540, 1640, 1747, 1860].map((hz) => Math.round(1.09 * hz));
    const result = await run(`decode own.wav --format jsonl --define-toneset Ours:92:${tones.join()} --toneset Ours`);
    expect(jsonl(result)).toMatchObject([{ toneset: 'Ours', address: '13579' }]);
  });

  test("text folds a control channel's repeats, and jsonl keeps every block", async () => {
    await run('encode p25 --seconds 3 -o site.wav');
    const [folded, all] = await Promise.all([run('decode site.wav'), run('decode site.wav --format jsonl')]);
    expect(jsonl(all).length).toBeGreaterThanOrEqual(120);
    expect(folded.stdout.split('\n').length).toBeLessThan(20);
    expect(folded.stdout).toContain('P25');
  });

  test('advice goes to standard error, unless --quiet', async () => {
    writeFileSync(join(folder, 'silent.raw'), Buffer.alloc(16_000));
    expect(await run('decode silent.raw --rate 8000')).toEqual({
      stdout: '',
      stderr: expect.stringContaining('is silent'),
      status: 0,
    });
    expect(await run('decode silent.raw --rate 8000 -q')).toEqual({ stdout: '', stderr: '', status: 0 });
    expect(await run('decode silent.raw')).toEqual({
      stdout: '',
      stderr: expect.stringContaining('--rate'),
      status: 1,
    });
  });

  test('a pipe gives each page as it arrives, and Ctrl-C ends it cleanly', async () => {
    const child = start('decode', '-', '--rate', '22050', '--format', 'multimon');
    const errors = text(child.stderr);
    child.stdin.on('error', () => {}).write(rawPage());
    expect(await firstOutput(child.stdout)).toMatch(
      /^POCSAG1200: Address:  204816  Function: 3  Alpha:   DRILL AT 19:00/,
    );
    child.kill('SIGINT');
    expect([(await once(child, 'close'))[0], await errors]).toEqual([130, '']);
  });

  test('with --fill-pauses, a pipe that stops at the end of a signal still gives its record', async () => {
    await run('encode dtmf --digits 159 --rate 8000 -o keys.wav');
    const child = start('decode', '-', '--rate', '8000', '--fill-pauses');
    child.stdin.write(readFileSync(join(folder, 'keys.wav')).subarray(44, -2 * 0.4 * 8000));
    expect(await firstOutput(child.stdout)).toMatch(/DTMF +159/);
    child.stdin.end();
    expect(await once(child, 'close')).toEqual([0, null]);
  });

  test('a file with nothing in it and nothing wrong with it says so', async () => {
    expect(await run('decode page.wav --protocols dcs')).toEqual({
      stdout: '',
      stderr: expect.stringMatching(/^earshot: page.wav: Nothing was decoded in its \d\.\d s\.\n$/),
      status: 0,
    });
  });

  test('a closed pipe ends it cleanly', async () => {
    const child = start('decode', '-', '--rate', '22050');
    const errors = text(child.stderr);
    child.stdout.destroy();
    child.stdin.on('error', () => {}).write(rawPage());
    expect([(await once(child, 'close'))[0], await errors]).toEqual([0, '']);
  });
});

describe('encode', () => {
  test('writes to a pipe, with a voice', async () => {
    const encoder = start('encode', 'ctcss', '--hz', '151.4', '--voice', 'café one.wav', '-o', '-');
    const decoder = start('decode', '-', '--format', 'jsonl');
    encoder.stdout.pipe(decoder.stdin);
    const records = jsonl(await outcome(decoder));
    expect(records).toContainEqual(expect.objectContaining({ frequency: 151.4 }));
    expect(records).toContainEqual(expect.objectContaining({ address: '12334' }));
  });

  test('names a file that it cannot write', async () => {
    expect(await run('encode dtmf --digits 1 -o none/x.wav')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('none/x.wav'),
    });
  });
});

test.each([
  ['listen', 'no command "listen"'],
  ['page.wav', 'put "decode" before it'],
  ['decode page.wav --fill-pauses', 'standard input'],
  ['encode dtmf --digits 1 -o x.mp3', 'only WAV'],
  ['decode', 'Name a recording'],
  ['decode page.wav --toneset NONE', 'NONE'],
  ['encode morse', 'no signal "morse"'],
  ['encode pocsag --address 9999999 -o x.wav', '--address must be'],
])('"%s" is wrong usage', async (line, reason) => {
  expect(await run(line)).toEqual({ stdout: '', stderr: expect.stringContaining(reason), status: 2 });
});

test('the help and the manual name every option', async () => {
  const manual = readFileSync(join(ROOT, 'docs/command-line.md'), 'utf8');
  const { stdout } = await run('--help');
  for (const { name } of DECODE_FLAGS) for (const words of [stdout, manual]) expect(words).toContain(`--${name}`);
  expect((await run('help encode selcall')).stdout).toMatch(/earshot encode selcall .*--code[^]*--voice[^]*--snr/);
});

test('serve gives the page and nothing above it, and says when its port is taken', async () => {
  const server = start('serve', '--port', '0');
  try {
    const address = new URL(/http\S+/.exec(await firstOutput(server.stdout))[0]);
    expect(await (await fetch(address)).text()).toContain('<title>Earshot');
    expect(await (await fetch(new URL('third-party-licences.txt', address))).text()).toContain('mpg123');
    expect((await fetch(`${address}..%2fcli%2fmain.js`)).status).toBe(404);
    expect(await run(`serve --port ${address.port}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('in use'),
    });
  } finally {
    server.kill('SIGINT');
  }
  expect(await once(server, 'close')).toEqual([0, null]);
});
