// The other programs that benchmarks run, and the raw audio that they exchange.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The only rate that multimon-ng takes. */
export const PEER_RATE_HZ = 22_050;
export const EARSHOT_MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
export const INSTALL_HINT = 'On Debian: apt-get install multimon-ng ffmpeg espeak-ng codec2-examples';

export function runProgram(
  program: string,
  words: readonly string[],
  input?: Uint8Array,
): { stdout: Buffer; stderr: Buffer } {
  const { error, status, stdout, stderr } = spawnSync(program, words, { input, maxBuffer: 2 ** 30 });
  if (error) throw new Error(`${program} did not run (${error.message}). ${INSTALL_HINT}`);
  if (status !== 0) throw new Error(`${program} failed: ${stderr.toString().trim().slice(-300)}`);
  return { stdout, stderr };
}

export function toPcm(samples: Float32Array): Uint8Array {
  const pcm = new Int16Array(samples.length);
  for (let i = 0; i < pcm.length; i++) pcm[i] = Math.round(32_767 * Math.max(-1, Math.min(1, samples[i])));
  return new Uint8Array(pcm.buffer);
}

function fromPcm(bytes: Uint8Array): Float32Array {
  const pcm = new Int16Array(Uint8Array.from(bytes).buffer);
  return new Float32Array(pcm).map((sample) => sample / 32_768);
}

export function multimonWords(demodulators: readonly string[]): string[] {
  return ['-q', '-t', 'raw', ...demodulators.flatMap((name) => ['-a', name])];
}

/** The lines that multimon-ng prints for audio at its rate. */
export function multimon(
  samples: Float32Array,
  demodulators: readonly string[],
  flags: readonly string[] = [],
): string[] {
  const { stdout } = runProgram('multimon-ng', [...multimonWords(demodulators), ...flags, '-'], toPcm(samples));
  return stdout.toString().split('\n').filter(Boolean);
}

/** Any audio file's content as mono at this rate. */
export function throughFfmpeg(file: Uint8Array, rateHz: number): Float32Array {
  const words = ['-v', 'error', '-i', '-', '-f', 's16le', '-ac', '1', '-ar', String(rateHz), '-'];
  return fromPcm(runProgram('ffmpeg', words, file).stdout);
}

/** As an internet scanner feed would carry it: MP3 at 16 kbit/s. */
export function throughMp3(samples: Float32Array, rateHz: number): Float32Array {
  const words = [
    '-v',
    'error',
    '-f',
    's16le',
    '-ar',
    String(rateHz),
    '-i',
    '-',
    '-ar',
    '22050',
    '-b:a',
    '16k',
    '-f',
    'mp3',
    '-',
  ];
  return throughFfmpeg(runProgram('ffmpeg', words, toPcm(samples)).stdout, rateHz);
}

export function inTemporaryFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'earshot-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
