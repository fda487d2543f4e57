import { type Toneset, tonesOf } from './tonesets.ts';

/** Tone sets of one tone length that share most of their frequencies, and so can be searched for as one. */
export interface Family {
  readonly toneSeconds: number;
  /** How far, as a share, a sender's frequencies and tone length may be out. */
  readonly mostOffset: number;
  readonly mostStretch: number;
  readonly frequenciesHz: readonly number[];
  /** The frequencies from the lowest to the highest of its sets' digits and repeat tones. */
  readonly usualHz: readonly number[];
  /** For each frequency, the natural logarithm of its prior odds against a digit's. */
  readonly priors: readonly number[];
}

const LEAST_SHARED_TONES = 8;
/** Most calls hold only digits and the repeat tone. */
const LETTER_PRIOR = -2.5;

function usualTonesHz(toneset: Toneset): number[] {
  return tonesOf(toneset).flatMap(({ letter, frequencyHz }) => (/[\dE]/.test(letter) ? [frequencyHz] : []));
}

export function familiesOf(tonesets: readonly Toneset[]): Family[] {
  const groups: Toneset[][] = [];
  for (const toneset of tonesets.filter(({ rare }) => !rare)) {
    const isKin = ([head]: Toneset[]): boolean =>
      head.toneMs === toneset.toneMs &&
      toneset.frequenciesHz.filter((hz) => head.frequenciesHz.includes(hz)).length >= LEAST_SHARED_TONES;
    const group = groups.find(isKin);
    if (group) group.push(toneset);
    else groups.push([toneset]);
  }
  return groups.map((group) => {
    const [{ toneMs, bandwidthPercent, limits }] = group;
    const frequenciesHz = [...new Set(group.flatMap(tonesOf).map(({ frequencyHz }) => frequencyHz))];
    const usual = usualTonesHz(group[0]);
    const anyUsual = group.flatMap(usualTonesHz);
    return {
      toneSeconds: toneMs / 1000,
      // Half the bandwidth is about the standards' "must decode" band.
      mostOffset: bandwidthPercent / 200,
      mostStretch: Math.max(0.1, (limits?.lengthMs[1] ?? 0) / toneMs - 1),
      frequenciesHz,
      usualHz: frequenciesHz.filter((hz) => hz >= Math.min(...anyUsual) && hz <= Math.max(...anyUsual)),
      priors: frequenciesHz.map((hz) => (usual.includes(hz) ? 0 : LETTER_PRIOR)),
    };
  });
}
