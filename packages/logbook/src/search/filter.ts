import { ALIAS_KINDS, readAddress } from '../aliases/alias.ts';
import { AliasBook } from '../aliases/book.ts';
import { importedFrom } from '../entry.ts';
import type { Item } from './item.ts';
import { type Query, termsOf } from './query.ts';

type Test = (item: Item) => boolean;

/** A query, made ready to test many items. */
export interface Filter {
  /** Whether the user has put the item out of sight, whatever is searched for. Absent if nothing is hidden. */
  readonly hides?: Test;
  /** Absent if everything does. */
  readonly matches?: Test;
}

/** A book that knows just this address, as whichever kinds it can be. */
function bookOf(address: string): AliasBook {
  return new AliasBook(
    ALIAS_KINDS.flatMap((kind) => {
      const read = readAddress(kind, address);
      return 'address' in read ? { kind, address: read.address, name: '' } : [];
    }),
  );
}

function termTest(term: string, aliases: AliasBook): Test {
  const holds: Test = ({ text, party }) => text.includes(term) || party.hasNameWith(term, aliases);
  // Other programs pad addresses with zeros, and people paste them from there.
  const unpadded = /^0+(\d+)$/.exec(term)?.[1];
  if (unpadded === undefined) return holds;
  return (item) => holds(item) || item.party.identities.some(({ id }) => id === unpadded);
}

export function compileQuery(query: Query, aliases: AliasBook): Filter {
  const { protocol, address, fromMs, toMs, quality, minSnrDb, hideKeepAlive = false, showHidden = false } = query;
  const tests: Test[] = [];
  if (protocol) tests.push(({ entry }) => entry.record.protocol === protocol);
  if (quality) tests.push(({ entry }) => entry.record.damaged === (quality === 'damaged'));
  if (fromMs !== undefined) tests.push(({ timeMs }) => timeMs >= fromMs);
  if (toMs !== undefined) tests.push(({ timeMs }) => timeMs <= toMs);
  if (minSnrDb !== undefined) tests.push(({ entry: { record } }) => record.snrDb >= minSnrDb && !importedFrom(record));
  if (address?.trim()) {
    const wanted = bookOf(address);
    tests.push(({ party }) => party.isListedIn(wanted));
  }
  tests.push(...termsOf(query.text).map((term) => termTest(term, aliases)));
  const hidesAddresses = !showHidden && aliases.aliases.some(({ hidden }) => hidden);
  const hides: Test = ({ party, isKeepAlive }) =>
    (hideKeepAlive && isKeepAlive) || (hidesAddresses && party.isHiddenBy(aliases));
  return {
    hides: hidesAddresses || hideKeepAlive ? hides : undefined,
    matches: tests.length > 0 ? tests.reduce((first, second) => (item) => first(item) && second(item)) : undefined,
  };
}
