import type { Identity } from '@earshot/protocols/format.ts';
import { identitiesOf } from '@earshot/protocols/records.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { type Alias, aliasKey, type AliasKind, hasWildcard } from './alias.ts';
import { frequenciesOf, matchesWildcards, toneDistance } from './matching.ts';

const COVERED_BY_ANY: ReadonlySet<Identity['kind']> = new Set(['pager', 'selcall', 'xtcss', 'talkgroup', 'unit']);
/** Keeps memory flat when addresses never repeat, as measured tones do not. */
const MAX_REMEMBERED = 50_000;

const fixedCharacters = ({ address }: Alias): number => address.replace(/[?*%]/g, '').length;

/** Finds the alias of an address: an exact one if there is one, else the narrowest pattern, or the nearest tones. */
export class AliasBook {
  readonly aliases: readonly Alias[];
  readonly #byKey: ReadonlyMap<string, Alias>;
  readonly #patterns: readonly Alias[];
  readonly #tones: readonly { alias: Alias; frequenciesHz: number[] }[];
  readonly #remembered = new Map<string, Alias | undefined>();

  /** Of two aliases for one address, the later counts. */
  constructor(aliases: Iterable<Alias> = []) {
    this.#byKey = new Map(Array.from(aliases, (alias) => [aliasKey(alias), alias]));
    this.aliases = [...this.#byKey.values()];
    this.#patterns = this.aliases.filter(hasWildcard).sort((a, b) => fixedCharacters(b) - fixedCharacters(a));
    this.#tones = this.aliases
      .filter(({ kind }) => kind === 'tones')
      .map((alias) => ({ alias, frequenciesHz: frequenciesOf(alias.address) }));
  }

  /** The alias with this very address, wildcards taken literally. */
  get(address: Pick<Alias, 'kind' | 'address'>): Alias | undefined {
    return this.#byKey.get(aliasKey(address));
  }

  find(identity: Identity): Alias | undefined {
    const key = `${identity.kind} ${identity.id}`;
    if (!this.#remembered.has(key)) {
      if (this.#remembered.size === MAX_REMEMBERED) this.#remembered.clear();
      this.#remembered.set(key, this.#search(identity));
    }
    return this.#remembered.get(key);
  }

  /** The alias of one of a record's identities. A pager's can be for just the function that was paged. */
  findIn(record: DecodeRecord, identity: Identity): Alias | undefined {
    const general = this.find(identity);
    if (identity.kind !== 'pager' || !('function' in record)) return general;
    const particular = this.find({ kind: 'pager', id: `${identity.id}:${String(record.function)}` });
    return particular && !(hasWildcard(particular) && general && !hasWildcard(general)) ? particular : general;
  }

  /** The aliases of those whom the record names, the one called first. */
  aliasesOf(record: DecodeRecord, identities: readonly Identity[] = identitiesOf(record)): Alias[] {
    if (this.aliases.length === 0) return [];
    return [...new Set(identities.flatMap((identity) => this.findIn(record, identity) ?? []))];
  }

  namesOf(record: DecodeRecord): string[] {
    return this.aliasesOf(record).flatMap(({ name }) => name || []);
  }

  #search(identity: Identity): Alias | undefined {
    if (identity.kind === 'tones') return this.#nearestTones(frequenciesOf(identity.id));
    const kinds: AliasKind[] = COVERED_BY_ANY.has(identity.kind) ? [identity.kind, 'any'] : [identity.kind];
    return (
      kinds.map((kind) => this.get({ kind, address: identity.id })).find(Boolean) ??
      this.#patterns.find(({ kind, address }) => kinds.includes(kind) && matchesWildcards(address, identity))
    );
  }

  #nearestTones(heardHz: readonly number[]): Alias | undefined {
    let nearest: Alias | undefined;
    let least = Infinity;
    for (const { alias, frequenciesHz } of this.#tones) {
      const distance = toneDistance(frequenciesHz, heardHz);
      if (distance < least) [nearest, least] = [alias, distance];
    }
    return nearest;
  }
}
