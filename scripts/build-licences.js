// Gathers the licences of all that the builds bundle into one file, which ships with the package and with the page.
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const OUT = 'dist/web/third-party-licences.txt';
const RULE = `\n\n${'='.repeat(80)}\n`;

const read = (...path) => readFileSync(join(...path), 'utf8').trimEnd();
const manifestOf = (folder) => JSON.parse(read(folder, 'package.json'));

function folderOf(name, from) {
  const candidate = join(from, 'node_modules', name);
  if (existsSync(candidate)) return realpathSync(candidate);
  if (dirname(from) === from) throw new Error(`${name} is not installed.`);
  return folderOf(name, dirname(from));
}

function licenceText(folder, { name, license, author }) {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)\b/i.test(file));
  if (files.length > 0) return files.map((file) => read(folder, file)).join('\n\n');
  const holder = author?.name ?? author?.replace(/\s*[<(].*/, '');
  if (license !== 'MIT' || !holder) throw new Error(`${name} ships no licence text. Add its terms to licences/.`);
  return read('LICENSE').replace(/^Copyright .*$/m, `Copyright (c) ${holder}`);
}

const folders = new Set(['apps/cli', 'apps/web'].map((app) => realpathSync(app)));
const sections = [];
for (const folder of folders) {
  const manifest = manifestOf(folder);
  const { name, version, license, dependencies = {} } = manifest;
  for (const other of Object.keys(dependencies)) if (!other.startsWith('@types/')) folders.add(folderOf(other, folder));
  if (name.startsWith('@earshot/')) continue;
  sections.push(
    `${name} ${version} (${license})\nSource: the npm package of that name and version\n\n${licenceText(folder, manifest)}`,
  );
}

const embedded = ['notice.txt', 'LGPL-2.1.txt', 'GPL-3.0.txt'].map((file) => read('licences', file));
mkdirSync(dirname(OUT), { recursive: true });
writeFileSync(
  OUT,
  `${[embedded[0], ...sections.sort((a, b) => a.localeCompare(b, 'en')), ...embedded.slice(1)].join(RULE)}\n`,
);
