// These tests run the command as it ships, so `pnpm task:build` must come first. `npm test` sees to that.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'earshot-test-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function startNode(cwd, words) {
  return spawn(process.execPath, words, { cwd });
}

export function startEarshot(cwd, ...words) {
  return startNode(cwd, [join(ROOT, 'dist/cli/main.js'), ...words]);
}

export async function outcome(child) {
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { stdout, stderr, status };
}

export async function firstOutput(stream) {
  return String(await once(stream, 'data'));
}
