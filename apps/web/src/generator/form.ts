import type { Encoder, TypedValues } from '@earshot/protocols/encoder.ts';

/** By encoder: sets of fields that say the same in different ways, of which it takes only one. */
const ALTERNATIVES: Readonly<Partial<Record<string, readonly (readonly string[])[]>>> = {
  'two-tone': [['code'], ['a', 'b']],
};

export function examplesOf({ parameters }: Encoder): TypedValues {
  return Object.fromEntries(parameters.map(({ name, example = '' }) => [name, example]));
}

/** The form after an edit. Typing in a field empties those that it stands in for. */
export function afterTyping({ name }: Encoder, before: TypedValues, typed: TypedValues): TypedValues {
  const alternatives = ALTERNATIVES[name] ?? [];
  const chosen = alternatives.find((fields) => fields.some((field) => typed[field] && typed[field] !== before[field]));
  const emptied = chosen ? alternatives.filter((fields) => fields !== chosen).flat() : [];
  return { ...typed, ...Object.fromEntries(emptied.map((field) => [field, ''])) };
}
