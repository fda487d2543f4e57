// From channel fields (identifier:4 number:12) to frequencies.
import { type Frequencies, numberField, type P25Record, withoutAbsent } from '../record.ts';

/** The channels of one identifier. */
export interface Band {
  readonly identifier: number;
  /** The downlink of channel 0. */
  readonly baseHz: number;
  readonly stepHz: number;
  /** Uplink less downlink; absent where the site has no standard shift. */
  readonly shiftHz?: number;
  /** Channel numbers to a carrier: 1, or more for TDMA. */
  readonly slots: number;
  readonly bandwidthHz?: number;
}

/** Where two bands have one identifier, the first counts. */
export type BandPlan = readonly Band[];

export const BASE_UNIT_HZ = 5;
export const STEP_UNIT_HZ = 125;
export const SHIFT_UNIT_HZ = 250_000;
export const CHANNELS_PER_BAND = 4096;
export const NO_CHANNEL = 0xffff;

/** IDEN_UP's offset, with the sign clear, for "no standard shift". */
export const NO_SHIFT = 0x80;
const VU_BANDWIDTHS_HZ: Partial<Record<number, number>> = { 4: 6250, 5: 12_500 };
const TDMA_TYPES = [
  { slots: 1, bandwidthHz: 12_500 },
  { slots: 1, bandwidthHz: 12_500 },
  { slots: 1, bandwidthHz: 6250 },
  { slots: 2, bandwidthHz: 12_500 },
  { slots: 4, bandwidthHz: 25_000 },
  { slots: 2, bandwidthHz: 12_500 },
];

/** As scanners write it: "3-12". */
export function channelName(channel: number): string {
  return channel === NO_CHANNEL ? 'none' : `${channel >> 12}-${channel % CHANNELS_PER_BAND}`;
}

/** The band that a message announces, if it is one of the three that do and its values are not reserved. */
export function announcedBand({ name, fields }: Pick<P25Record, 'name' | 'fields'>): Band | undefined {
  if (!name.startsWith('IDEN_UP') || !fields.base) return undefined;
  const read = (field: string): number => numberField(fields, field) ?? 0;
  const stepHz = STEP_UNIT_HZ * read('spacing');
  const shift = read('sign') === 1 ? read('offset') : 0 - read('offset');
  const band = {
    identifier: read('identifier'),
    baseHz: BASE_UNIT_HZ * read('base'),
    stepHz,
    shiftHz: shift * stepHz,
    slots: 1,
  };
  if (name === 'IDEN_UP_VU') return withoutAbsent({ ...band, bandwidthHz: VU_BANDWIDTHS_HZ[read('bandwidth')] });
  if (name === 'IDEN_UP_TDMA') {
    const type = TDMA_TYPES.at(read('channelType'));
    return type && { ...band, ...type };
  }
  const shiftHz = shift === -NO_SHIFT ? undefined : shift * SHIFT_UNIT_HZ;
  return withoutAbsent({ ...band, shiftHz, bandwidthHz: STEP_UNIT_HZ * read('bandwidth') || undefined });
}

/** The plan with this band in it, in order; the very same plan if it already was. */
export function withBand(plan: BandPlan, band: Band): BandPlan {
  const known = plan.find(({ identifier }) => identifier === band.identifier);
  if (JSON.stringify(known) === JSON.stringify(band)) return plan;
  return [...plan.filter((other) => other !== known), band].sort((a, b) => a.identifier - b.identifier);
}

/** An explicit message names its uplink as a second channel, to which no shift applies. */
export function frequenciesOf(plan: BandPlan, channel = NO_CHANNEL, uplinkChannel = NO_CHANNEL): Frequencies {
  const band = channel === NO_CHANNEL ? undefined : plan.find(({ identifier }) => identifier === channel >> 12);
  if (!band) return {};
  const number = channel % CHANNELS_PER_BAND;
  const downlinkHz = band.baseHz + band.stepHz * Math.floor(number / band.slots);
  const shiftedHz = band.shiftHz === undefined ? undefined : downlinkHz + band.shiftHz;
  const uplinkHz = uplinkChannel === NO_CHANNEL ? shiftedHz : frequenciesOf(plan, uplinkChannel).downlinkHz;
  return withoutAbsent({ downlinkHz, uplinkHz, slot: band.slots > 1 ? number % band.slots : undefined });
}

/** Such as "851.0125 MHz": four decimals, and more only where the frequency needs them. */
export function megahertz(hz: number): string {
  return `${(hz / 1e6).toFixed(6).replace(/0{1,2}$/, '')} MHz`;
}

/** The frequency and slot where they are known, else the channel's name. */
export function channelWords({ downlinkHz, slot }: Frequencies, channel: number): string {
  if (downlinkHz === undefined) return channel === NO_CHANNEL ? 'no channel' : `channel ${channelName(channel)}`;
  return megahertz(downlinkHz) + (slot === undefined ? '' : ` slot ${slot}`);
}
