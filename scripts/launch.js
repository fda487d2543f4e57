// Lets plain `npm start`, `npm test` and the rest work on a machine without pnpm:
// installs the workspace with the pinned pnpm, then runs the script `task:NAME`.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { unlinkTemporaryClone } from './global-git-install.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const { name, packageManager } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
const [task, ...taskArguments] = process.argv.slice(2);

// `npm install --global` and `npm pack --dry-run` hand these down, and the inner npm would obey them.
const INHERITED_SETTINGS = /^npm_config_(global|prefix|location|dry_run|omit|json)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !INHERITED_SETTINGS.test(key)));

function pnpm(...words) {
  const { status, error } = spawnSync('npm', ['exec', '--yes', '--package', packageManager, '--', 'pnpm', ...words], {
    cwd: root,
    env,
    // `npm pack` keeps its standard output for the name of the tarball.
    stdio: ['inherit', task === 'prepare' ? process.stderr : 'inherit', 'inherit'],
    shell: process.platform === 'win32',
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

// pnpm calls `prepare` after every install; only npm's call, for a pack or a git install, has to build.
const calledByPnpm = process.env.npm_config_user_agent?.startsWith('pnpm/');
if (task !== 'prepare' || !calledByPnpm) {
  if (task === 'prepare') unlinkTemporaryClone(root, name);
  pnpm('install', '--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false');
  pnpm('run', `task:${task === 'prepare' ? 'build' : task}`, ...taskArguments);
}
