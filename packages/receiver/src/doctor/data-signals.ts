import type { Finding } from './advice.ts';

/** What Earshot reads, the commonest first: that order settles which sample rate is suggested. */
const KNOWN_BAUDS = [1200, 512, 2400, 4800];
const OTHER_SYSTEMS = [
  { baud: 1600, name: 'FLEX paging' },
  { baud: 3200, name: 'FLEX paging' },
  { baud: 3125, name: 'ERMES paging' },
  { baud: 3600, name: 'a Motorola SmartNet control channel' },
  { baud: 9600, name: 'an EDACS control channel or packet radio' },
];
const USUAL_RATES_HZ = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];
/** The decoders follow a clock that is this far off. */
const KNOWN_TOLERANCE = 0.02;
const MATCH_TOLERANCE = 0.005;

export function isKnownBaud(baud: number): boolean {
  return KNOWN_BAUDS.some((known) => Math.abs(baud / known - 1) < KNOWN_TOLERANCE);
}

/** Through a scanner's filters, a harmonic of the symbol rate can stand out more than the rate itself. */
export function isHarmonicOfKnownBaud(baud: number): boolean {
  return [2, 3, 4].some((harmonic) => isKnownBaud(baud / harmonic));
}

export function isSameRate(one: number, other: number): boolean {
  return Math.abs(one / other - 1) < MATCH_TOLERANCE;
}

/** `statedRateHz` is absent where the sample rate cannot be wrong. */
export function explainBaud(baud: number, statedRateHz?: number): Finding {
  const system = OTHER_SYSTEMS.find((other) => isSameRate(baud, other.baud));
  const trueRateHz = system || statedRateHz === undefined ? undefined : rateThatFits(baud, statedRateHz);
  const measured = `Data at ${system?.baud ?? Math.round(baud)} symbols a second`;
  if (trueRateHz !== undefined) {
    return {
      kind: 'wrong-rate',
      sentence: `${measured} suggests that the sample rate is not ${statedRateHz} Hz: decode it again at ${trueRateHz} Hz.`,
    };
  }
  return {
    kind: 'unsupported-signal',
    sentence: `${measured}${system ? `, probably ${system.name},` : ''} is nothing that Earshot reads: tune to another channel, or use a decoder made for it.`,
  };
}

function rateThatFits(baud: number, statedRateHz: number): number | undefined {
  return KNOWN_BAUDS.flatMap((known) =>
    USUAL_RATES_HZ.filter((hz) => isSameRate(hz, (statedRateHz * known) / baud)),
  ).at(0);
}
