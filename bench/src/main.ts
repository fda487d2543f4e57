// `npm run bench` runs every benchmark; `npm run bench -- speed pocsag` runs those named.
import { cpus } from 'node:os';

const BENCHMARKS: Readonly<Record<string, () => Promise<{ run(): Promise<void> }>>> = {
  speed: () => import('./speed.ts'),
  memory: () => import('./memory.ts'),
  live: () => import('./live.ts'),
  pocsag: () => import('./pocsag.ts'),
  selcall: () => import('./selcall.ts'),
  'false-records': () => import('./false-records.ts'),
  search: () => import('./search.ts'),
  interop: () => import('./interop.ts'),
};

const asked = process.argv.slice(2).filter((word) => word !== '--');
const unknown = asked.find((name) => !(name in BENCHMARKS));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : Object.keys(BENCHMARKS)) {
  console.log(`\n## ${name}\n`);
  try {
    await (await BENCHMARKS[name]()).run();
  } catch (error) {
    console.error(`${name} failed: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  }
}
