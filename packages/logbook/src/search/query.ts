/** What the user is looking for. A field that is absent lets everything through. */
export interface Query {
  /** Words that must all appear in the protocol, address, name or message. Quotation marks hold a phrase together. */
  readonly text?: string;
  readonly sessionIds?: readonly string[];
  readonly protocol?: string;
  /** Written as in an alias, so with wildcards. */
  readonly address?: string;
  /** By the wall clock; a record without one is then left out. */
  readonly fromMs?: number;
  readonly toMs?: number;
  readonly quality?: 'sure' | 'damaged';
  readonly minSnrDb?: number;
  readonly hideKeepAlive?: boolean;
  /** Lists the records of hidden addresses too. */
  readonly showHidden?: boolean;
}

/** Without case and accents. */
export function searchable(text: string): string {
  const lower = text.toLowerCase();
  return /[^ -~\n]/.test(lower) ? lower.normalize('NFD').replace(/\p{M}/gu, '') : lower;
}

export function termsOf(text = ''): string[] {
  const terms = searchable(text).matchAll(/["“”]([^"“”]*)["“”]?|([^\s"“”]+)/g);
  return Array.from(terms, ([, phrase, word]) => word ?? phrase).filter(Boolean);
}
