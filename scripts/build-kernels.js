// Compiles the SIMD kernels into a TypeScript module, so that they load with no fetch: a worklet has none.
// The result is committed. With --check, this only says whether it is up to date.
import asc from 'assemblyscript/asc';
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const SOURCE = 'packages/dsp/assembly/kernels.ts';
const TARGET = 'packages/dsp/src/kernels/simd-bytes.ts';

let bytes;
const flags = [
  '--outFile',
  'kernels.wasm',
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--initialMemory',
  '16',
  '--noAssert',
];
// These warn of 64-bit addresses and of vectors that cross to JavaScript; the kernels have neither.
const quiet = ['--disableWarning', '201', '--disableWarning', '112'];
const { error } = await asc.main([SOURCE, ...flags, ...quiet], {
  stderr: process.stderr,
  writeFile: (_name, content) => void (bytes = content),
});
if (error) throw error;

const text = await format(
  `// Made by scripts/build-kernels.js from ${SOURCE}. Do not edit.
  export const SIMD_MODULE_BYTES: readonly number[] = [${bytes.join(', ')}];`,
  { ...(await resolveConfig(TARGET)), filepath: TARGET },
);

if (!process.argv.includes('--check')) {
  writeFileSync(TARGET, text);
} else if (readFileSync(TARGET, 'utf8') !== text) {
  console.error(`${TARGET} is out of date: run pnpm task:build-kernels`);
  process.exitCode = 1;
}
