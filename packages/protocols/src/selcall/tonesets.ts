import { type CustomToneset, type DecodeOptions, OptionError } from '../options.ts';

/** What a standard asks of a transmitter. */
export interface TransmitLimits {
  readonly frequency: { readonly percent: number } | { readonly hz: number };
  readonly lengthMs: readonly [least: number, most: number];
  readonly mostGapMs: number;
}

export interface Toneset extends CustomToneset {
  /** The XTC form's character E. Its repeat tone, X, is the E of `frequenciesHz`. */
  readonly xtcEHz?: number;
  /** A tone further than this from the table is no digit: between the "decode" and "not decode" bandwidths. */
  readonly bandwidthPercent: number;
  /** Only where our sources give them. */
  readonly limits?: TransmitLimits;
  /** Seldom met, so a weak signal is not searched for in it unless the user names it. */
  readonly rare?: boolean;
}

const CCIR_DIGITS = [1981, 1124, 1197, 1275, 1358, 1446, 1540, 1640, 1747, 1860];
const ZVEI_DIGITS = [2400, 1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000, 2200];

// The bandwidths are the CM1481's. The limits are from CML's HSC application note, sections 2.2.2 to 2.2.4.
const CCIR: Toneset = {
  name: 'CCIR',
  toneMs: 100,
  frequenciesHz: [...CCIR_DIGITS, 2400, 930, 2247, 991, 2110, 1055],
  xtcEHz: 873,
  bandwidthPercent: 2.3,
  limits: { frequency: { hz: 8 }, lengthMs: [90, 110], mostGapMs: 7.5 },
};
export const EEA: Toneset = {
  name: 'EEA',
  toneMs: 40,
  frequenciesHz: [...CCIR_DIGITS, 1055, 930, 2247, 991, 2110, 2400],
  xtcEHz: 873,
  bandwidthPercent: 2.3,
  limits: { frequency: { percent: 1 }, lengthMs: [36, 44], mostGapMs: 4 },
};
const ZVEI = {
  toneMs: 70,
  bandwidthPercent: 3.8,
  limits: { frequency: { percent: 1.5 }, lengthMs: [55, 85], mostGapMs: 15 },
} as const;
const UNSPECIFIED = { bandwidthPercent: 2.3, rare: true } as const;

/** In the order of preference between equally good readings. */
export const TONESETS: readonly Toneset[] = [
  CCIR,
  EEA,
  { name: 'ZVEI1', ...ZVEI, frequenciesHz: [...ZVEI_DIGITS, 2800, 810, 970, 885, 2600, 680], xtcEHz: 740 },
  {
    name: 'EIA',
    toneMs: 33,
    frequenciesHz: [600, 741, 882, 1023, 1164, 1305, 1446, 1587, 1728, 1869, 2151, 2433, 2010, 2292, 459, 1091],
    bandwidthPercent: 2.3,
    limits: { frequency: { percent: 0.1 }, lengthMs: [33, 33.5], mostGapMs: 0 },
  },
  { name: 'ZVEI2', ...ZVEI, frequenciesHz: [...ZVEI_DIGITS, 885, 810, 740, 680, 970, 2600] },
  { name: 'PZVEI', ...ZVEI, frequenciesHz: [...ZVEI_DIGITS, 970, 810, 2800, 885, 2600, 680] },
  { name: 'DZVEI', ...ZVEI, frequenciesHz: [2200, 970, ...ZVEI_DIGITS.slice(1, 9), 825, 740, 2600, 885, 2400, 680] },
  { name: 'CCIR-2', toneMs: 70, frequenciesHz: CCIR.frequenciesHz, bandwidthPercent: 2.3 },
  { name: 'PCCIR', toneMs: 100, frequenciesHz: [...CCIR_DIGITS, 1050, 930, 2400, 991, 2110], ...UNSPECIFIED },
  {
    name: 'NATEL',
    toneMs: 70,
    frequenciesHz: [1633, 631, 697, 770, 852, 941, 1040, 1209, 1336, 1477, 1995, 571, 2205, 2437, 1805, 2694],
    ...UNSPECIFIED,
  },
  {
    name: 'EURO',
    toneMs: 100,
    frequenciesHz: [
      979.8, 903.1, 832.5, 767.4, 707.4, 652, 601, 554, 510.7, 470.8, 433.9, 400, 368.7, 1153.1, 1062.9, 339.9,
    ],
    ...UNSPECIFIED,
  },
  {
    name: 'VDEW',
    toneMs: 100,
    frequenciesHz: [2280, 370, 450, 550, 675, 825, 1010, 1240, 1520, 1860, 2000, 2100, 2200, 2300, 2400],
    ...UNSPECIFIED,
  },
  {
    name: 'MODAT',
    toneMs: 40,
    frequenciesHz: [637.5, 787.5, 937.5, 1087.5, 1237.5, 1387.5, 1537.5, 1687.5, 1837.5, 1987.5, 0, 0, 0, 0, 487.5],
    ...UNSPECIFIED,
  },
];

/** Other ways in which a set is met on the air. Records give them the set's name. */
const VARIANTS: readonly Toneset[] = [
  { name: 'CCIR', toneMs: 20, frequenciesHz: CCIR.frequenciesHz, ...UNSPECIFIED },
  // Some encoders swap C and F.
  { ...EEA, frequenciesHz: [...CCIR_DIGITS, 1055, 930, 2400, 991, 2110, 2247], rare: true },
];

export const TONESET_NAMES: readonly string[] = TONESETS.map(({ name }) => name);

/** The letter for the XTC form's character E, until a whole sequence is spelt and its repeat tones become X. */
export const XTC_E = 'e';
const LETTERS = '0123456789ABCDEF';

export interface TableTone {
  readonly letter: string;
  readonly frequencyHz: number;
}

const tables = new WeakMap<Toneset, readonly TableTone[]>();

export function tonesOf(toneset: Toneset): readonly TableTone[] {
  const table = tables.get(toneset) ?? listTones(toneset);
  tables.set(toneset, table);
  return table;
}

function listTones({ frequenciesHz, xtcEHz = 0 }: Toneset): TableTone[] {
  const tones = frequenciesHz.map((frequencyHz, i) => ({ letter: LETTERS[i], frequencyHz }));
  return [...tones, { letter: XTC_E, frequencyHz: xtcEHz }].filter(({ frequencyHz }) => frequencyHz > 0);
}

export function nearestTone(tones: readonly TableTone[], frequencyHz: number): TableTone {
  let nearest = tones[0];
  let leastError = Infinity;
  for (let i = 0; i < tones.length; i++) {
    const error = Math.abs(frequencyHz / tones[i].frequencyHz - 1);
    if (error >= leastError) continue;
    leastError = error;
    nearest = tones[i];
  }
  return nearest;
}

/** The set, and its variants, with this name. "ZVEI" is ZVEI1 and "ZVEI3" is DZVEI; case and dashes do not matter. */
export function tonesetsNamed(name: string, among: readonly Toneset[] = [...TONESETS, ...VARIANTS]): Toneset[] {
  return among.filter((toneset) => keyOf(toneset.name) === keyOf(name));
}

const SYNONYMS = new Map([
  ['ZVEI', 'ZVEI1'],
  ['ZVEI3', 'DZVEI'],
  ['CCIR1', 'CCIR'],
]);

function keyOf(name: string): string {
  const key = name.toUpperCase().replaceAll(/[\s_-]/g, '');
  return SYNONYMS.get(key) ?? key;
}

/** The sets to read, best first. The user's own come before the built-in ones. */
export function chosenTonesets({ toneset, customTonesets = [] }: DecodeOptions): Toneset[] {
  const all = [...customTonesets.map(fromCustom), ...TONESETS, ...VARIANTS];
  const twice = customTonesets.find(({ name }) => tonesetsNamed(name, all).length > 1);
  if (twice) throw new OptionError(`There is already a tone set named "${twice.name}".`);
  if (toneset === undefined) return all;
  const named = tonesetsNamed(toneset, all);
  if (named.length === 0) {
    const names = new Set(all.map(({ name }) => name));
    throw new OptionError(`There is no tone set "${toneset}". Choose from ${[...names].join(', ')}.`);
  }
  return named.map((set, i) => (i === 0 ? { ...set, rare: false } : set));
}

export const TONE_RANGE_HZ = [330, 3000] as const;
export const TONE_RANGE_MS = [20, 150] as const;
/** Closer tones cannot be told apart within the narrowest standard's "decode" bandwidth. */
const LEAST_SPACING = 0.02;

function fromCustom({ name, toneMs, frequenciesHz }: CustomToneset): Toneset {
  if (name.trim() === '') throw new OptionError('A tone set needs a name.');
  const refuse = (reason: string): never => {
    throw new OptionError(`The tone set "${name}" ${reason}.`);
  };
  const within = (value: number, [least, most]: readonly number[]): boolean => value >= least && value <= most;
  if (!within(toneMs, TONE_RANGE_MS)) refuse(`needs a tone length of ${TONE_RANGE_MS.join(' to ')} ms`);
  if (!within(frequenciesHz.length, [10, 16]) || frequenciesHz.slice(0, 10).includes(0)) {
    refuse('needs 10 to 16 frequencies: the digits 0 to 9, then any of A to F');
  }
  const sorted = frequenciesHz.filter((hz) => hz !== 0).toSorted((a, b) => a - b);
  sorted.forEach((hz, i) => {
    if (!within(hz, TONE_RANGE_HZ)) refuse(`has a tone of ${hz} Hz, outside ${TONE_RANGE_HZ.join(' to ')} Hz`);
    if (i > 0 && hz / sorted[i - 1] < 1 + LEAST_SPACING) {
      refuse(`has tones of ${sorted[i - 1]} and ${hz} Hz, less than ${100 * LEAST_SPACING} % apart`);
    }
  });
  return { name, toneMs, frequenciesHz, bandwidthPercent: UNSPECIFIED.bandwidthPercent };
}
