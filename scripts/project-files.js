import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** Paths from the root that match git's patterns, tracked or not, without what git ignores. */
export function projectFiles(...patterns) {
  const words = ['ls-files', '-z', '--cached', '--others', '--exclude-standard', ...patterns];
  return execFileSync('git', words, { encoding: 'utf8' }).split('\0').filter(existsSync);
}
