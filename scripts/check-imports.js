// Imports run one way. The linter refuses cycles between files; this holds the folders to their order.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { projectFiles } from './project-files.js';

const MAY_IMPORT = {
  'packages/dsp': [],
  'packages/simulator': ['dsp'],
  'packages/protocols': ['dsp'],
  'packages/receiver': ['dsp', 'protocols'],
  'packages/logbook': ['protocols'],
  'packages/pager': ['dsp', 'protocols'],
  'packages/ui': ['dsp', 'protocols', 'receiver', 'logbook', 'pager'],
  'apps/web': ['dsp', 'simulator', 'protocols', 'receiver', 'logbook', 'pager', 'ui'],
  'apps/cli': ['dsp', 'simulator', 'protocols', 'receiver', 'logbook'],
};

function objection(file, specifier) {
  const room = file.split('/').slice(0, 2).join('/');
  const isTest = file.includes('.test.');
  if (!(room in MAY_IMPORT)) return `${room} has no entry in scripts/check-imports.js`;
  if (specifier.startsWith('.')) {
    const target = posix.join(posix.dirname(file), specifier);
    return target.startsWith(`${room}/`) || target === 'package.json' ? undefined : `it leaves ${room}`;
  }
  if (specifier.startsWith('node:') && room !== 'apps/cli' && !isTest) return 'only the command line may use Node';
  const other = /^@earshot\/([a-z]+)/.exec(specifier)?.[1];
  if (!other || MAY_IMPORT[room].includes(other) || (isTest && other === 'simulator')) return undefined;
  return `${room} may not import ${other}`;
}

for (const file of projectFiles(['packages', 'apps'], /\/src\/.*\.tsx?$/)) {
  for (const [, specifier] of readFileSync(file, 'utf8').matchAll(/(?:\bfrom |\bimport[ (])'([^']+)'/g)) {
    const reason = objection(file, specifier);
    if (!reason) continue;
    console.error(`${file}: cannot import ${specifier}: ${reason}`);
    process.exitCode = 1;
  }
}
