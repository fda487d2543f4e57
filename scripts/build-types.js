// Writes the library's declarations to dist/types, with every import made relative:
// the workspace packages are never published, and the installed package has no dependencies.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';

const OUT = 'dist/types';
const ENTRY = 'apps/cli/src/library';
const VENDORED = new Map([['vendor/valibot', 'packages/protocols/node_modules/valibot/dist/index.d.mts']]);
const IMPORT = /^(?!\s*\/?\*)(.*?(?:\bfrom |\bimport\())(['"])(.+?)\2/gm;

function moduleNamed(specifier, importer) {
  if (VENDORED.has(`vendor/${specifier}`)) return `vendor/${specifier}`;
  const path = specifier.replace(/\.[jt]s$/, '');
  if (path.startsWith('.')) return posix.join(posix.dirname(importer), path);
  if (path.startsWith('@earshot/')) return path.replace(/^@earshot\/(\w+)/, 'packages/$1/src');
  throw new Error(`The library's types import "${specifier}" from ${importer}, and its users will not have that.`);
}

function relativeImports(text, importer, found) {
  const changed = (_, before, quote, specifier) => {
    const module = moduleNamed(specifier, importer);
    found.add(module);
    return `${before}${quote}./${posix.relative(posix.dirname(importer), module)}.js${quote}`;
  };
  // A line of an inferred type can hold many imports.
  return text.replace(/(?<=.)\bimport\(/g, '\n$&').replace(IMPORT, changed);
}

const emitted = mkdtempSync(join(tmpdir(), 'earshot-types-'));
try {
  execFileSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', '-p', 'apps/cli/declarations.json', '--outDir', emitted],
    {
      stdio: 'inherit',
    },
  );
  rmSync(OUT, { recursive: true, force: true });
  const modules = new Set([ENTRY]);
  for (const module of modules) {
    const text = readFileSync(VENDORED.get(module) ?? join(emitted, `${module}.d.ts`), 'utf8');
    mkdirSync(dirname(join(OUT, module)), { recursive: true });
    writeFileSync(join(OUT, `${module}.d.ts`), VENDORED.has(module) ? text : relativeImports(text, module, modules));
  }
} finally {
  rmSync(emitted, { recursive: true, force: true });
}
