import type { BandPlan } from '@earshot/protocols/p25/site/band-plan.ts';
import { BAND_SCHEMA } from '@earshot/protocols/p25/site/entered-bands.ts';
import type { P25Survey } from '@earshot/protocols/p25/site/survey.ts';
import * as v from 'valibot';
import { create } from 'zustand';
import { createPersistedStore } from '../storage/persisted-store.ts';

/** What one source has shown of P25. The survey changes in place; a new `Heard` says that it has. */
export interface Heard {
  readonly sourceId: string;
  readonly survey: P25Survey;
  /** How far the source has come. */
  readonly seconds: number;
}

/** Oldest first. */
export const useP25 = create<{ readonly heard: readonly Heard[] }>(() => ({ heard: [] }));

/** The band plan that the user has entered. */
export const useEnteredBands = createPersistedStore<{ readonly bands: BandPlan }>(
  { name: 'p25-band-plan', title: 'P25 band plan', version: 1, schema: v.object({ bands: v.array(BAND_SCHEMA) }) },
  { bands: [] },
);
