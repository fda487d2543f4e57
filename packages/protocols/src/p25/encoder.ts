import type { Encoder, Parameter, Values } from '../encoder.ts';
import { OptionError } from '../options.ts';
import { BAUD, BODY_DIBITS, encodeFrame, MOST_SINGLE_BLOCKS } from './coding/frame.ts';
import { hexDigits } from './coding/octets.ts';
import { frameMessages } from './messages/write.ts';
import { c4fm } from './radio/modulator.ts';
import { type DescribedCall, scheduleSite, type SiteDescription } from './site/schedule.ts';

const BLOCKS_PER_SECOND = 40;
/** Alternating outer symbols, so that the shaping filter is not cut off in the first and last frame. */
const GUARD = [1, 1, 3, 3, 1, 1, 3, 3];
const MEGAHERTZ_RANGE = [25, 2000] as const;
const MOST_LIST_ENTRIES = 50;

const NAC: Parameter = {
  name: 'nac',
  label: 'NAC',
  kind: 'text',
  help: 'Network access code, in hexadecimal.',
  fallback: '293',
};
const SECONDS: Parameter = {
  name: 'seconds',
  label: 'Length',
  kind: 'number',
  help: 'Made longer if the messages need it.',
  fallback: '3',
  range: [0.1, 600],
  unit: 's',
};

// prettier-ignore
const SITE_PARAMETERS: readonly Parameter[] = [
  NAC,
  { name: 'wacn', label: 'WACN', kind: 'text', help: 'Network, in hexadecimal.', fallback: 'ABCDE' },
  { name: 'system', label: 'System', kind: 'text', help: 'System, in hexadecimal.', fallback: '123' },
  { name: 'rfss', label: 'RFSS', kind: 'number', help: 'Subsystem number.', fallback: '1', range: [1, 254], whole: true },
  { name: 'site', label: 'Site', kind: 'number', help: 'Site number.', fallback: '1', range: [1, 254], whole: true },
  { name: 'control', label: 'Control channel', kind: 'number', help: 'Its downlink.', fallback: '851.0125', range: MEGAHERTZ_RANGE, unit: 'MHz' },
  { name: 'calls', label: 'Calls', kind: 'text', help: 'TALKGROUP:UNIT@MHZ, then "emergency" or "encrypted" if so; commas between calls.', example: '201:4660@852.3375' },
  { name: 'neighbours', label: 'Neighbours', kind: 'text', help: 'SITE@MHZ, with commas between.' },
  { name: 'secondary', label: 'Secondary control channels', kind: 'text', help: 'In MHz, with commas between.' },
  { name: 'step', label: 'Channel step', kind: 'number', help: 'From one channel number to the next.', fallback: '6.25', range: [0.125, 127.875], unit: 'kHz' },
  { name: 'shift', label: 'Uplink shift', kind: 'number', help: 'Uplink less downlink.', fallback: '-45', range: [-63.75, 63.75], unit: 'MHz' },
  { name: 'base', label: 'Base frequency', kind: 'number', help: 'Channel 0; by default the lowest frequency named.', range: MEGAHERTZ_RANGE, unit: 'MHz' },
  { name: 'implicit', label: 'Implicit', kind: 'flag', help: 'Send no band plan.' },
  SECONDS,
];

export const controlChannelEncoder: Encoder = {
  name: 'p25',
  title: 'P25 control channel',
  parameters: SITE_PARAMETERS,
  encode(values, rateHz) {
    const { opening, cycle } = scheduleSite(describedSite(values));
    const blocks = Math.max(opening.length, values.number('seconds') * BLOCKS_PER_SECOND);
    const length = MOST_SINGLE_BLOCKS * Math.ceil(blocks / MOST_SINGLE_BLOCKS);
    const messages = Array.from({ length }, (_, i) => opening.at(i) ?? cycle[(i - opening.length) % cycle.length]);
    return c4fm([...GUARD, ...frameMessages(hexValue(values, 'nac', 3), messages), ...GUARD], rateHz);
  },
};

export const voiceChannelEncoder: Encoder = {
  name: 'p25-voice',
  title: 'P25 voice channel (frames without speech)',
  parameters: [NAC, SECONDS],
  encode(values, rateHz) {
    const nac = hexValue(values, 'nac', 3);
    // The squares modulo a prime are as good as noise, and keep the spectrum that of real traffic.
    const frame = (unit: keyof typeof BODY_DIBITS): Uint8Array =>
      encodeFrame(
        { nac, unit },
        new Uint8Array(BODY_DIBITS[unit]).map((_, i) => ((i + 40) ** 2 % 1699) & 3),
      );
    const dibits = [...GUARD, ...frame('voiceHeader')];
    do dibits.push(...frame('voice1'), ...frame('voice2'));
    while (dibits.length < values.number('seconds') * BAUD);
    return c4fm([...dibits, ...frame('terminator'), ...GUARD], rateHz);
  },
};

function describedSite(values: Values): SiteDescription {
  return {
    wacn: hexValue(values, 'wacn', 5),
    system: hexValue(values, 'system', 3),
    rfss: values.number('rfss'),
    site: values.number('site'),
    controlHz: hertz(values.text('control')),
    stepHz: Math.round(1000 * values.number('step')),
    shiftHz: hertz(values.text('shift')),
    baseHz: values.has('base') ? hertz(values.text('base')) : undefined,
    implicit: values.flag('implicit'),
    secondariesHz: entries(values, 'secondary', /^(\d+\.?\d*)$/, '851.5125').map(([mhz]) => hertz(mhz)),
    neighbours: entries(values, 'neighbours', /^(\d+) *@ *(\d+\.?\d*)$/, '2@851.2625').map(([site, mhz]) => ({
      site: wholeNumber('A site number', site, 254),
      controlHz: hertz(mhz),
    })),
    calls: entries(
      values,
      'calls',
      /^(\d+) *: *(\d+) *@ *(\d+\.?\d*)((?: +(?:emergency|encrypted))*)$/,
      '201:4660@852.3375 emergency',
    ).map(describedCall),
  };
}

function describedCall([talkgroup, source, mhz, marks]: string[]): DescribedCall {
  return {
    talkgroup: wholeNumber('A talkgroup', talkgroup, 0xffff),
    source: wholeNumber('A unit', source, 0xffffff),
    downlinkHz: hertz(mhz),
    emergency: marks.includes('emergency'),
    encrypted: marks.includes('encrypted'),
  };
}

/** The captured parts of each entry of a list. */
function entries(values: Values, name: string, pattern: RegExp, example: string): string[][] {
  const typed = values
    .text(name)
    .split(/[,;\n]/)
    .map((entry) => entry.trim())
    .filter(Boolean);
  if (typed.length > MOST_LIST_ENTRIES)
    throw new OptionError(`${labelOf(name)} can have at most ${MOST_LIST_ENTRIES} entries.`);
  return typed.map((entry) => {
    const match = pattern.exec(entry.toLowerCase());
    if (!match) throw new OptionError(`${labelOf(name)}: write each like "${example}", not "${entry}".`);
    return match.slice(1);
  });
}

function hexValue(values: Values, name: string, digits: number): number {
  const most = 16 ** digits - 1;
  const value = Number(
    `0x${values
      .text(name)
      .trim()
      .replace(/^(0x|\$)/i, '')}`,
  );
  if (value <= most) return value;
  throw new OptionError(
    `${labelOf(name)} must be hexadecimal, from 0 to ${hexDigits(most, digits)}, not "${values.text(name)}".`,
  );
}

function wholeNumber(what: string, text: string, most: number): number {
  if (Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new OptionError(`${what} must be from 1 to ${most}, not ${text}.`);
}

function hertz(megahertz: string): number {
  return Math.round(1e6 * Number(megahertz));
}

function labelOf(name: string): string {
  return SITE_PARAMETERS.find((parameter) => parameter.name === name)?.label ?? name;
}
