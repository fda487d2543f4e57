// A technician's test set: each measured tone against its standard's limits for a transmitter.
import { roundTo } from '@earshot/dsp/numbers.ts';
import type { MeasuredTone, ToneSequence } from './record.ts';
import { type TransmitLimits, tonesetsNamed } from './tonesets.ts';

export interface Check {
  readonly value: number;
  readonly least: number;
  readonly most: number;
  readonly pass: boolean;
}

/** A check is absent where the standard sets no limit. None sets one for level. */
export interface ToneVerdict extends MeasuredTone {
  readonly errorHz?: number;
  readonly errorPercent?: number;
  /** Against the loudest tone of the sequence. */
  readonly relativeDb: number;
  /** A first, group, data-prefix or X tone that is long on purpose. Its length is not judged. */
  readonly lengthened: boolean;
  /** In hertz. */
  readonly frequency?: Check;
  /** In milliseconds, as is the gap before the tone. */
  readonly length?: Check;
  readonly gap?: Check;
  /** Absent when nothing could be judged. */
  readonly pass?: boolean;
}

export interface Conformance {
  readonly limits?: TransmitLimits;
  readonly tones: readonly ToneVerdict[];
  readonly pass?: boolean;
}

/** What the measurement itself may be out by on a clean signal. A tone gets the benefit of it. */
const DOUBT_HZ = 0.5;
const DOUBT_MS = 1;
const LENGTHENED = 1.5;

/** Takes a `selcall` or an `xtcss` record. */
export function judgeTones(record: ToneSequence & { protocol: string; preamble?: string }): Conformance {
  const { measured, toneMs } = record;
  const misfit = (set: { toneMs: number }): number => Math.abs(Math.log(toneMs / set.toneMs));
  const limits = tonesetsNamed(record.toneset).sort((a, b) => misfit(a) - misfit(b))[0]?.limits;
  // XTCSS leaves timing to the radio's designer.
  const timing = record.protocol === 'xtcss' ? undefined : limits;
  const first = record.preamble === undefined ? 0 : 1;
  const loudestDb = measured.reduce((most, { levelDb }) => Math.max(most, levelDb), -Infinity);

  const tones = measured.map((tone, i): ToneVerdict => {
    const { nominalHz, frequencyHz, lengthMs } = tone;
    const lengthened = lengthMs > LENGTHENED * toneMs && (i <= first || /[ABC]/.test(tone.tone));
    const follows = i > first && i < first + record.tones.length;
    const gapMs = follows
      ? roundTo(Math.max(0, tone.startMs - measured[i - 1].startMs - measured[i - 1].lengthMs), 1)
      : 0;
    const checks = {
      ...(limits &&
        nominalHz !== undefined && { frequency: check(frequencyHz, frequencyLimits(limits, nominalHz), DOUBT_HZ) }),
      ...(timing && !lengthened && { length: check(lengthMs, timing.lengthMs, DOUBT_MS) }),
      ...(timing && follows && { gap: check(gapMs, [0, timing.mostGapMs], DOUBT_MS) }),
    };
    return {
      ...tone,
      ...(nominalHz !== undefined && {
        errorHz: roundTo(frequencyHz - nominalHz, 1),
        errorPercent: roundTo(100 * (frequencyHz / nominalHz - 1), 2),
      }),
      relativeDb: roundTo(tone.levelDb - loudestDb, 1),
      lengthened,
      ...checks,
      ...(limits && { pass: nominalHz !== undefined && Object.values(checks).every(({ pass }) => pass) }),
    };
  });
  return limits && tones.length > 0 ? { limits, tones, pass: tones.every(({ pass }) => pass) } : { tones };
}

function frequencyLimits({ frequency }: TransmitLimits, nominalHz: number): [number, number] {
  const toleranceHz = 'hz' in frequency ? frequency.hz : (nominalHz * frequency.percent) / 100;
  return [roundTo(nominalHz - toleranceHz, 1), roundTo(nominalHz + toleranceHz, 1)];
}

function check(value: number, [least, most]: readonly [number, number], doubt: number): Check {
  return { value, least, most, pass: value >= least - doubt && value <= most + doubt };
}
