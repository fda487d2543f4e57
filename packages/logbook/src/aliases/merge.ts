import type { Alias } from './alias.ts';
import type { AliasBook } from './book.ts';

/** What a list would do to a book. An alias keeps its colour and stays hidden unless the list gives it another. */
export function mergeAliases(
  book: AliasBook,
  list: readonly Alias[],
): Record<'added' | 'changed' | 'unchanged', Alias[]> {
  const [added, changed, unchanged]: Alias[][] = [[], [], []];
  for (const alias of list) {
    const known = book.get(alias);
    if (!known) {
      added.push(alias);
      continue;
    }
    const merged = { ...known, ...alias, address: known.address, name: alias.name || known.name };
    const isSame = merged.name === known.name && merged.colour === known.colour && merged.hidden === known.hidden;
    (isSame ? unchanged : changed).push(merged);
  }
  return { added, changed, unchanged };
}
