// Band plans that the user enters, for sites that announce none.
import * as v from 'valibot';
import { type Parameter, type TypedValues, Values } from '../../encoder.ts';
import { finiteNumber } from '../../record.ts';
import type { Band } from './band-plan.ts';

/** The plans that radios for these bands have built in, under the identifiers that they usually have. */
export const PRESET_BANDS: readonly { readonly title: string; readonly band: Band }[] = [
  { title: '700 MHz', band: { identifier: 1, baseHz: 762_006_250, stepHz: 6250, shiftHz: 30_000_000, slots: 1 } },
  { title: '800 MHz', band: { identifier: 0, baseHz: 851_006_250, stepHz: 6250, shiftHz: -45_000_000, slots: 1 } },
];

// prettier-ignore
export const BAND_PARAMETERS: readonly Parameter[] = [
  { name: 'identifier', label: 'Identifier', kind: 'number', help: 'A channel\'s first part, as the 1 in 1-234.', required: true, range: [0, 15], whole: true },
  { name: 'base', label: 'Base frequency', kind: 'number', help: 'The downlink of channel 0.', required: true, range: [25, 2000], unit: 'MHz' },
  { name: 'step', label: 'Channel step', kind: 'number', help: 'Often 6.25 or 12.5.', required: true, range: [0.125, 127.875], unit: 'kHz' },
  { name: 'shift', label: 'Uplink shift', kind: 'number', help: 'Uplink less downlink, if known.', range: [-100, 100], unit: 'MHz' },
  { name: 'slots', label: 'Slots', kind: 'choice', help: '2 for Phase 2 (TDMA) channels.', choices: ['1', '2', '4'], fallback: '1' },
];

export const BAND_SCHEMA: v.GenericSchema<unknown, Band> = v.object({
  identifier: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(15)),
  baseHz: finiteNumber,
  stepHz: finiteNumber,
  shiftHz: v.exactOptional(finiteNumber),
  slots: v.picklist([1, 2, 4]),
});

/** Throws an `OptionError` that names the value it refuses. */
export function parseBand(typed: TypedValues): Band {
  const values = new Values(BAND_PARAMETERS, typed);
  return {
    identifier: values.number('identifier'),
    baseHz: Math.round(1e6 * values.number('base')),
    stepHz: Math.round(1e3 * values.number('step')),
    ...(values.has('shift') && { shiftHz: Math.round(1e6 * values.number('shift')) }),
    slots: values.number('slots'),
  };
}

export function typedBand({ identifier, baseHz, stepHz, shiftHz, slots }: Band): TypedValues {
  const shift = shiftHz === undefined ? '' : `${shiftHz / 1e6}`;
  return { identifier: `${identifier}`, base: `${baseHz / 1e6}`, step: `${stepHz / 1e3}`, shift, slots: `${slots}` };
}
