// Each folder is checked against its own globals, so that the DOM and Node cannot leak into a package.
import { spawnSync } from 'node:child_process';
import { projectFiles } from './project-files.js';

for (const project of projectFiles(['packages', 'apps', 'bench'], /\/tsconfig[^/]*\.json$/)) {
  const { status } = spawnSync('tsc', ['--project', project, '--noEmit'], {
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exitCode = 1;
}
