import type { DecodeOptions } from '@earshot/protocols/options.ts';
import * as v from 'valibot';
import type { VersionedFormat } from '../storage/versioned.ts';

export interface Settings {
  readonly theme: 'system' | 'light' | 'dark';
  readonly decode: DecodeOptions;
}

export const DEFAULT_SETTINGS: Settings = { theme: 'system', decode: {} };

export const SETTINGS_FORMAT: VersionedFormat<Settings> = {
  name: 'settings',
  title: 'settings',
  version: 1,
  schema: v.strictObject({
    theme: v.optional(v.picklist(['system', 'light', 'dark']), DEFAULT_SETTINGS.theme),
    decode: v.optional(
      v.strictObject({
        protocols: v.optional(v.pipe(v.array(v.string()), v.nonEmpty('it needs at least one protocol'))),
        toneset: v.optional(v.string()),
        customTonesets: v.optional(
          v.array(v.object({ name: v.string(), toneMs: v.number(), frequenciesHz: v.array(v.number()) })),
        ),
        xtcss: v.optional(v.boolean()),
        charset: v.optional(v.string()),
        tolerancePercent: v.optional(v.number()),
        p25Inbound: v.optional(v.boolean()),
      }),
      {},
    ),
  }),
};
