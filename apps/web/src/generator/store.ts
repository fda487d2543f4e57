import type { Encoder, TypedValues } from '@earshot/protocols/encoder.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { ENCODERS } from '@earshot/protocols/registry.ts';
import * as v from 'valibot';
import { create } from 'zustand';
import { createPersistedStore } from '../storage/persisted-store.ts';
import { examplesOf } from './form.ts';

interface GeneratorState {
  readonly encoder: Encoder;
  /** What was typed for each encoder, by its name. */
  readonly forms: Readonly<Record<string, TypedValues>>;
  readonly impairments: TypedValues;
  readonly voice?: File;
  readonly isBusy?: boolean;
  /** These two answer the last button, and go when the form changes. */
  readonly refusal?: string;
  readonly decoded?: readonly DecodeRecord[];
}

export const useGenerator = create<GeneratorState>(() => ({
  encoder: ENCODERS[0],
  forms: Object.fromEntries(ENCODERS.map((encoder) => [encoder.name, examplesOf(encoder)])),
  impairments: {},
}));

export function edit(change: Partial<GeneratorState>): void {
  useGenerator.setState({ ...change, refusal: undefined, decoded: undefined });
}

/** Each holds the POCSAG encoder's values. */
export const useSavedPages = createPersistedStore<{ readonly pages: readonly TypedValues[] }>(
  {
    name: 'pages',
    title: 'one-touch pages',
    version: 1,
    schema: v.object({ pages: v.array(v.record(v.string(), v.string())) }),
  },
  { pages: [] },
);
