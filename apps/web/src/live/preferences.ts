import * as v from 'valibot';
import { createPersistedStore } from '../storage/persisted-store.ts';

const SCHEMA = v.object({
  deviceId: v.optional(v.string()),
  channel: v.picklist(['mix', 'left', 'right']),
  /** Whether the demo and played files can be heard. */
  audible: v.boolean(),
});

/** These belong to one machine's hardware, so they stay out of the settings file. */
export const useInputPreferences = createPersistedStore<v.InferOutput<typeof SCHEMA>>(
  { name: 'input', title: 'choice of input', version: 1, schema: SCHEMA },
  { channel: 'mix', audible: true },
  // Each tab may be listening to a radio of its own.
  { followsOtherTabs: false },
);
