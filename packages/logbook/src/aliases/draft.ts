import type { LineProblem } from '../refusal.ts';
import { type Alias, type AliasKind, readAddress, tidyName } from './alias.ts';
import { readColour } from './colours.ts';

/** An alias as a list or a form gives it, not yet checked. */
export interface Draft {
  readonly kind: AliasKind;
  readonly address: string;
  readonly name: string;
  readonly colour?: string;
  readonly hidden?: boolean;
}

/** What the reader of one kind of list makes of one of its entries. */
export type Reading = (Draft & { readonly line: number }) | LineProblem;

export const OPEN_QUOTE = 'a quotation mark is not closed';

export function checkDraft(draft: Draft): { alias: Alias } | { problem: string } {
  const read = readAddress(draft.kind, draft.address);
  if ('problem' in read) return read;
  const [name, colour] = [tidyName(draft.name), readColour(draft.colour ?? '')];
  if (name === '' && !draft.hidden) return { problem: 'it has no name' };
  const { kind, hidden } = draft;
  return { alias: { kind, address: read.address, name, ...(colour && { colour }), ...(hidden && { hidden }) } };
}
