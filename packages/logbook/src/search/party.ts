import type { Identity } from '@earshot/protocols/format.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import type { AliasBook } from '../aliases/book.ts';
import { searchable } from './query.ts';

/**
 * Those whom a record names. A long log names the same few again and again, so its records share one of these,
 * and aliases and address filters are looked up once for them all.
 */
export class Party {
  readonly identities: readonly Identity[];
  readonly #sample: DecodeRecord;
  #namedBy?: AliasBook;
  #searchableNames = '';
  #isHidden = false;
  #testedTerm?: string;
  #hasTerm = false;
  #testedAgainst?: AliasBook;
  #isListed = false;

  constructor(sample: DecodeRecord, identities: readonly Identity[]) {
    this.#sample = sample;
    this.identities = identities;
  }

  static keyOf(record: DecodeRecord, identities: readonly Identity[]): string {
    const who = identities.map(({ kind, id }) => `${kind} ${id}`).join();
    return record.protocol === 'pocsag' ? `${who}:${record.function}` : who;
  }

  /** `term` is as `searchable` gives it. */
  hasNameWith(term: string, book: AliasBook): boolean {
    if (book !== this.#namedBy) this.#takeNames(book);
    if (term !== this.#testedTerm) this.#hasTerm = this.#searchableNames.includes(term);
    this.#testedTerm = term;
    return this.#hasTerm;
  }

  isHiddenBy(book: AliasBook): boolean {
    if (book !== this.#namedBy) this.#takeNames(book);
    return this.#isHidden;
  }

  isListedIn(book: AliasBook): boolean {
    if (book !== this.#testedAgainst) this.#isListed = book.aliasesOf(this.#sample, this.identities).length > 0;
    this.#testedAgainst = book;
    return this.#isListed;
  }

  #takeNames(book: AliasBook): void {
    const aliases = book.aliasesOf(this.#sample, this.identities);
    this.#searchableNames = searchable(aliases.map(({ name }) => name).join('\n'));
    this.#isHidden = aliases.some(({ hidden }) => hidden);
    this.#namedBy = book;
    this.#testedTerm = undefined;
  }
}
