// The messages that a described site would send.
import { OptionError } from '../../options.ts';
import { writeMessage } from '../messages/write.ts';
import { BASE_UNIT_HZ, CHANNELS_PER_BAND, megahertz, NO_SHIFT, SHIFT_UNIT_HZ, STEP_UNIT_HZ } from './band-plan.ts';

export interface DescribedCall {
  readonly talkgroup: number;
  readonly source: number;
  readonly downlinkHz: number;
  readonly emergency: boolean;
  readonly encrypted: boolean;
}

export interface SiteDescription {
  readonly wacn: number;
  readonly system: number;
  readonly rfss: number;
  readonly site: number;
  readonly controlHz: number;
  readonly stepHz: number;
  readonly shiftHz: number;
  /** Channel 0; by default the lowest frequency named. */
  readonly baseHz?: number;
  /** The site leaves its band plan to the radios. */
  readonly implicit: boolean;
  readonly secondariesHz: readonly number[];
  readonly neighbours: readonly { readonly site: number; readonly controlHz: number }[];
  readonly calls: readonly DescribedCall[];
}

/** What radios with the 800 MHz plan built in expect; sites in other bands announce theirs. */
const IDENTIFIER = 0;
/** Data, voice and registration. */
const SERVICE_CLASS = 0x70;
/** Network active, group voice, registration, affiliation and emergency alarm. */
const SERVICES = 0x280c01;
const DEFAULT_PRIORITY = 4;
/** IDEN_UP_VU serves the bands below this. */
const TOP_OF_UHF_HZ = 600e6;

/** Everything is said once in `opening`; `cycle` then repeats for as long as the site is on the air. */
export function scheduleSite(description: SiteDescription): { opening: Uint8Array[]; cycle: Uint8Array[] } {
  const { wacn, system, rfss, site, controlHz, stepHz, secondariesHz, neighbours, calls } = description;
  const allHz = [
    controlHz,
    ...secondariesHz,
    ...neighbours.map((one) => one.controlHz),
    ...calls.map((call) => call.downlinkHz),
  ];
  const baseHz = description.baseHz ?? Math.min(...allHz);
  const channelAt = (hz: number): number => {
    const number = (hz - baseHz) / stepHz;
    if (Number.isInteger(number) && number >= 0 && number < CHANNELS_PER_BAND)
      return IDENTIFIER * CHANNELS_PER_BAND + number;
    throw new OptionError(
      `${megahertz(hz)} is not one of the ${CHANNELS_PER_BAND} channels ${stepHz / 1000} kHz apart from ${megahertz(baseHz)}.`,
    );
  };
  const here = { wacn, system, rfss, site, networked: 1, channel: channelAt(controlHz), serviceClass: SERVICE_CLASS };
  const broadcasts = [
    ...(description.implicit ? [] : [bandMessage(baseHz, description)]),
    writeMessage('NET_STS_BCST', here),
    writeMessage('RFSS_STS_BCST', here),
    writeMessage('SYS_SRV_BCST', { available: SERVICES, supported: SERVICES, priority: 1 }),
    ...secondariesHz
      .map(channelAt)
      .map((channel) => writeMessage('SCCB', { ...here, channel, channel2: channel, serviceClass2: SERVICE_CLASS })),
    ...neighbours.map((one) =>
      writeMessage('ADJ_STS_BCST', { ...here, current: 1, site: one.site, channel: channelAt(one.controlHz) }),
    ),
  ];
  const setUps = calls.flatMap(({ talkgroup: group, source, downlinkHz, emergency, encrypted }) => {
    const serviceOptions = (emergency ? 0x80 : 0) | (encrypted ? 0x40 : 0) | DEFAULT_PRIORITY;
    return [
      writeMessage('U_REG_RSP', { system, sourceId: source, source }),
      writeMessage('GRP_AFF_RSP', { group, target: source }),
      writeMessage('GRP_V_CH_GRANT', { serviceOptions, channel: channelAt(downlinkHz), group, source }),
    ];
  });
  const updates = calls.map(({ talkgroup: group, downlinkHz }) => {
    const channel = channelAt(downlinkHz);
    return writeMessage('GRP_V_CH_GRANT_UPDT', { channel, group, channel2: channel, group2: group });
  });
  return { opening: [...broadcasts, ...setUps], cycle: [...updates, ...broadcasts] };
}

function bandMessage(baseHz: number, { stepHz, shiftHz }: SiteDescription): Uint8Array {
  const isVu = baseHz < TOP_OF_UHF_HZ;
  const [shiftUnitHz, mostUnits] = isVu ? [stepHz, 8191] : [SHIFT_UNIT_HZ, 255];
  const offset = inUnits('The uplink shift', Math.abs(shiftHz), shiftUnitHz, mostUnits);
  if (!isVu && shiftHz < 0 && offset === NO_SHIFT)
    throw new OptionError('An uplink shift of -32 MHz cannot be sent: its code means "no shift".');
  return writeMessage(isVu ? 'IDEN_UP_VU' : 'IDEN_UP', {
    identifier: IDENTIFIER,
    bandwidth: isVu ? 5 : 12_500 / STEP_UNIT_HZ,
    sign: Number(shiftHz > 0),
    offset,
    spacing: inUnits('The channel step', stepHz, STEP_UNIT_HZ, 1023),
    base: inUnits('The base frequency', baseHz, BASE_UNIT_HZ, 2 ** 32 - 1),
  });
}

function inUnits(what: string, hz: number, unitHz: number, most: number): number {
  if (hz % unitHz === 0 && hz / unitHz <= most) return hz / unitHz;
  throw new OptionError(`${what} must be a multiple of ${unitHz} Hz, up to ${megahertz(most * unitHz)}.`);
}
