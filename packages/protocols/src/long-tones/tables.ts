// The tones of the CMX813 paging decoder's two-tone pages, with the misprints of its data sheet corrected.

export const LOWEST_TONE_HZ = 280;
export const HIGHEST_TONE_HZ = 3500;

export type PagingSystem = 'Motorola' | 'GE' | 'Reach' | 'Plectron' | 'Zetron';

export interface PagingTone {
  readonly system: PagingSystem;
  /** Such as "Motorola group 2 tone 6" or "Reach channel 24". */
  readonly name: string;
  readonly frequencyHz: number;
}

export interface ToneGroup {
  /** Tones 0 to 9, and A and B where the group has them. */
  readonly tonesHz: readonly number[];
  /** Stands in for the first tone of a code whose two tones would be the same. */
  readonly diagonalHz?: number;
}

export type ToneGroups = Readonly<Record<string, ToneGroup>>;

function group(diagonalHz: number | undefined, ...tonesHz: number[]): ToneGroup {
  return { tonesHz, diagonalHz };
}

export const MOTOROLA_GROUPS: ToneGroups = {
  1: group(569.1, 330.5, 349, 368.5, 389, 410.8, 433.7, 457.9, 483.5, 510.5, 539),
  2: group(979.9, 569.1, 600.9, 634.5, 669.9, 707.3, 746.8, 788.5, 832.5, 879, 928.1),
  3: group(569.1, 1092.4, 288.5, 296.5, 304.7, 313, 953.7, 979.9, 1006.9, 1034.7, 1063.2),
  4: group(569.1, 321.7, 339.6, 358.6, 378.6, 399.8, 422.1, 445.7, 470.5, 496.8, 524.6),
  5: group(979.9, 553.9, 584.8, 617.4, 651.9, 688.3, 726.8, 767.4, 810.2, 855.5, 903.2),
  6: group(979.9, 1122.5, 1153.4, 1185.2, 1217.8, 1251.4, 1285.8, 1321.2, 1357.6, 1395, 1433.4),
  10: group(undefined, 1472.9, 1513.5, 1555.2, 1598, 1642, 1687.2, 1733.7, 1781.5, 1830.5, 1881),
  11: group(undefined, 1930.2, 1989, 2043.8, 2094.5, 2155.6, 2212.2, 2271.7, 2334.6, 2401, 2468.2),
  A: group(979.9, 358.9, 398.1, 441.6, 489.8, 543.3, 602.6, 668.3, 741.3, 822.2, 912, 1011.6, 1122.1),
  B: group(979.9, 371.5, 412.1, 457.1, 507, 562.3, 623.7, 691.8, 767.4, 851.1, 944.1, 1047.1, 1161.4),
  Z: group(979.9, 346.7, 384.6, 426.6, 473.2, 524.8, 582.1, 645.7, 716.1, 794.3, 881, 977.2, 1084),
};

export const GE_GROUPS: ToneGroups = {
  A: group(742.5, 682.5, 592.5, 757.5, 802.5, 847.5, 892.5, 937.5, 547.5, 727.5, 637.5),
  B: group(742.5, 652.5, 607.5, 787.5, 832.5, 877.5, 922.5, 967.5, 517.5, 562.5, 697.5),
  C: group(742.5, 667.5, 712.5, 772.5, 817.5, 862.5, 907.5, 952.5, 532.5, 577.5, 622.5),
};

const ZETRON_GROUPS: ToneGroups = {
  1: group(undefined, 1980, 2704, 2612, 2523, 2437, 2354, 2274, 2196, 2121, 2049),
  2: group(undefined, 1177, 1608, 1553, 1500, 1449, 1400, 1352, 1306, 1261, 1219),
  3: group(undefined, 1400, 1912, 1847, 1784, 1723, 1664, 1608, 1553, 1500, 1449),
  4: group(undefined, 832, 1137, 1098, 1061, 1025, 990, 956, 923, 892, 862),
  5: group(undefined, 588, 804, 776, 750, 725, 700, 676, 653, 631, 609),
};

/** Channels 1 to 3 lie above the voice band. Sources disagree on the group letters, so channels go by number. */
const FIRST_REACH_CHANNEL = 4;
const REACH_HZ = [
  3446, 3329, 3215, 3106, 3000, 2898, 2799, 2704, 2612, 2523, 2437, 2354, 2274, 2196, 2121, 2049, 1980, 1912, 1847,
  1784, 1723, 1664, 1608, 1553, 1500, 1449, 1400, 1352, 1306, 1261, 1219, 1177, 1137, 1098, 1061, 1025, 990, 956, 923,
  892, 862, 832, 804, 776, 750, 725, 700, 676, 653, 631, 609, 588, 568, 549, 530, 512, 495,
];

/** The last is out of order, and only the CMX813 lists it. */
const PLECTRON_HZ = [
  282.2, 294.7, 307.8, 321.4, 335.6, 350.5, 366, 382.3, 399.2, 416.9, 435.3, 454.6, 474.8, 495.8, 517.8, 540.7, 564.7,
  589.7, 615.8, 643, 672, 701, 732, 765, 799, 834, 871, 910, 950, 992, 1036, 1082, 1130, 1180, 1232, 1287, 1344, 1403,
  1465, 1530, 1598, 1669, 1743, 1820, 1901, 1985, 2073, 2164, 2260, 2361, 2465, 2575, 2688, 2807, 2932, 3062, 3197,
  3339, 3487, 1957,
];

function entry(system: PagingSystem, place: string, frequencyHz: number): PagingTone {
  return { system, name: `${system} ${place}`, frequencyHz };
}

function entriesOf(system: PagingSystem, groups: ToneGroups): PagingTone[] {
  const tones = Object.entries(groups).flatMap(([name, { tonesHz }]) =>
    tonesHz.map((hz, i) => entry(system, `group ${name} tone ${i.toString(16).toUpperCase()}`, hz)),
  );
  const diagonals = new Set(Object.values(groups).flatMap(({ diagonalHz }) => diagonalHz ?? []));
  return [...tones, ...[...diagonals].map((hz) => entry(system, 'diagonal', hz))];
}

/** Every entry of every table. */
export const PAGING_TONES: readonly PagingTone[] = [
  ...entriesOf('Motorola', MOTOROLA_GROUPS),
  ...entriesOf('GE', GE_GROUPS),
  ...REACH_HZ.map((hz, i) => entry('Reach', `channel ${FIRST_REACH_CHANNEL + i}`, hz)),
  ...PLECTRON_HZ.map((hz, i) => entry('Plectron', `tone ${i}`, hz)),
  ...entriesOf('Zetron', ZETRON_GROUPS),
];

export interface Timing {
  readonly name: string;
  /** The length of each tone. */
  readonly seconds: readonly number[];
  readonly gapSeconds: number;
}

export const QUICK_CALL: Timing = { name: 'Quick Call II', seconds: [1, 3], gapSeconds: 0 };
export const GROUP_CALL: Timing = { name: 'Quick Call II group call', seconds: [8], gapSeconds: 0 };
export const GE_TYPE_99: Timing = { name: 'GE Type 99', seconds: [1, 1.5], gapSeconds: 0 };
export const REACH_FAST: Timing = { name: 'Reach fast', seconds: [0.15, 0.15], gapSeconds: 0.025 };

/** From Midian's tone signalling charts. */
export const TIMINGS: readonly Timing[] = [
  QUICK_CALL,
  GROUP_CALL,
  { name: 'Quick Call II tone only', seconds: [0.4, 0.8], gapSeconds: 0 },
  { name: 'Quick Call II battery save', seconds: [2.7, 0.8], gapSeconds: 0 },
  GE_TYPE_99,
  { name: 'Reach slow', seconds: [2, 0.7], gapSeconds: 0.025 },
  REACH_FAST,
  { name: 'Plectron fast', seconds: [0.75, 0.25], gapSeconds: 0 },
  { name: 'Plectron slow', seconds: [3, 0.25], gapSeconds: 0 },
];

/** A German siren is started by this tone together with one of `SIREN_SIGNALS`. */
export const SIREN_BASE_HZ = 675;

export const SIREN_SIGNALS = [
  { name: 'fire', meaning: 'Fire', frequencyHz: 1240 },
  { name: 'test', meaning: 'Test', frequencyHz: 1860 },
  { name: 'alarm', meaning: 'Civil-defence alarm', frequencyHz: 825 },
  { name: 'warning', meaning: 'Civil-defence warning', frequencyHz: 2280 },
  { name: 'all-clear', meaning: 'All clear', frequencyHz: 1010 },
] as const;

/** After the five tones of a German alarm comes either a siren's dual tone or the wake-up tone, for this long. */
export const GERMAN_ALARM_SECONDS = 5;
export const WAKE_UP_HZ = 2600;
