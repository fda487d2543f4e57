import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from './built.test.support.ts';

const [repository, prefix] = [scratchFolder(), scratchFolder()];

// Installing Earshot itself takes minutes, so a package of two lines stands in for it.
test.skipIf(process.platform === 'win32')('a global install from a git URL outlives its temporary clone', () => {
  const manifest = {
    name: 'probe',
    version: '1.0.0',
    type: 'module',
    bin: 'main.js',
    scripts: { prepare: 'node prepare.js' },
  };
  writeFileSync(join(repository, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(repository, 'main.js'), "#!/usr/bin/env node\nconsole.log('installed');");
  cpSync(join(ROOT, 'scripts/global-git-install.js'), join(repository, 'prepare.js'));
  writeFileSync(join(repository, 'prepare.js'), "unlinkTemporaryClone('.', 'probe');", { flag: 'a' });

  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm|git)_/i.test(name)));
  env.npm_config_allow_git = 'all';
  const run = (command, ...words) =>
    execFileSync(command, words, { cwd: repository, env, encoding: 'utf8', stdio: 'pipe' });
  run('git', 'init');
  run('git', 'add', '.');
  run('git', '-c', 'user.name=test', '-c', 'user.email=', 'commit', '--no-gpg-sign', '--message', 'Start');
  const settings = ['--offline', '--prefix', prefix, '--cache', join(prefix, 'cache')];
  run('npm', 'install', '--global', ...settings, `git+${pathToFileURL(repository).href}`);
  expect(run(join(prefix, 'bin/probe'))).toBe('installed\n');
});
