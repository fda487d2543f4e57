import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';

/** Windows' shells leave `*` and `?` to the program. A word that matches nothing is kept, to be reported as missing. */
export function expandWildcards(word: string): string[] {
  const pattern = basename(word);
  if (!/[*?]/.test(pattern) || existsSync(word)) return [word];
  const source = pattern
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const matcher = new RegExp(`^${source}$`, 'isu');
  const names = namesIn(dirname(word)).filter((name) => !name.startsWith('.') && matcher.test(name));
  return names.length > 0 ? names.sort().map((name) => word.slice(0, -pattern.length) + name) : [word];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
