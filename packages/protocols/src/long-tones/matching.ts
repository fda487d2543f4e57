import { allCodedPages } from './cap-codes.ts';
import type { CapCode, TwoToneRecord } from './record.ts';
import { PAGING_TONES, type PagingSystem, type Timing, TIMINGS } from './tables.ts';

/** A P25 vocoder moves each tone to a multiple of this. */
const VOCODER_STEP_HZ = 31.25;
/** A tone's chance of lying this near a step by accident is 4 %, and a pair's 0.15 %. */
const ON_STEP_HZ = 0.6;
/** Paging encoders keep within this share of the table's value. */
export const ENCODER_ERROR = 0.005;

const SYSTEMS = [...new Set(PAGING_TONES.map(({ system }) => system))];

function error(measuredHz: number, tableHz: number): number {
  return Math.abs(measuredHz / tableHz - 1);
}

/** How far the worst of the tones lies from its table, in the system that fits them best, as a share. */
export function tableError(frequenciesHz: readonly number[], systems: readonly PagingSystem[] = SYSTEMS): number {
  const errors = systems.map((system) => {
    const table = PAGING_TONES.filter((tone) => tone.system === system);
    return Math.max(...frequenciesHz.map((hz) => Math.min(...table.map((tone) => error(hz, tone.frequencyHz)))));
  });
  return Math.min(...errors);
}

/** One tone on a step says little (1000 Hz is one), nor do tones that a table has exactly (GE's 562.5 and 937.5). */
export function isVocoded(frequenciesHz: readonly number[]): boolean {
  const onStep = (hz: number): boolean =>
    Math.abs(hz - VOCODER_STEP_HZ * Math.round(hz / VOCODER_STEP_HZ)) <= ON_STEP_HZ;
  return frequenciesHz.every(onStep) && tableError(frequenciesHz) > (frequenciesHz.length > 1 ? 0.0005 : ENCODER_ERROR);
}

/** 1 is the most that is allowed. Repeaters clip up to 0.3 s off a tone, and a room adds up to half a short one. */
function lengthMisfit(measuredSeconds: number, seconds: number): number {
  const share = measuredSeconds > seconds && seconds > 0.2 ? 0.6 : 0.3;
  return Math.abs(measuredSeconds - seconds) / Math.max(0.15 * seconds, Math.min(0.3, share * seconds));
}

/** The format that the lengths fit best, if any does. */
export function timingOf(durations: readonly number[], mostMisfit = 1): Timing | undefined {
  let best: Timing | undefined;
  let leastMisfit = mostMisfit;
  for (const timing of TIMINGS) {
    if (timing.seconds.length !== durations.length) continue;
    const misfits = timing.seconds.map((seconds, i) => lengthMisfit(durations[i], seconds));
    if (Math.max(...misfits) <= leastMisfit) [best, leastMisfit] = [timing, Math.max(...misfits)];
  }
  return best;
}

type Reading = Pick<TwoToneRecord, 'matches' | 'timing' | 'capCodes' | 'vocoded'>;

/** All that the tables say of a measured page. */
export function readPage(
  frequenciesHz: readonly number[],
  durations: readonly number[],
  tolerancePercent: number,
): Reading {
  const vocoded = isVocoded(frequenciesHz);
  const fits = (hz: number, tableHz: number): boolean =>
    error(hz, tableHz) <= tolerancePercent / 100 ||
    (vocoded && Math.abs(hz - tableHz) <= VOCODER_STEP_HZ / 2 + ON_STEP_HZ);
  const matches = frequenciesHz.map((hz) =>
    PAGING_TONES.filter((tone) => fits(hz, tone.frequencyHz))
      .sort((a, b) => error(hz, a.frequencyHz) - error(hz, b.frequencyHz))
      .map(({ name, frequencyHz }) => ({ name, frequency: frequencyHz })),
  );
  const timing = timingOf(durations);
  const misfit = (tableHz: readonly number[]): number =>
    Math.hypot(...tableHz.map((hz, i) => error(frequenciesHz[i], hz)));
  const capCodes = allCodedPages()
    .filter(
      ({ frequenciesHz: sentHz }) =>
        sentHz.length === frequenciesHz.length && sentHz.every((hz, i) => fits(frequenciesHz[i], hz)),
    )
    .sort((a, b) => misfit(a.frequenciesHz) - misfit(b.frequenciesHz) || Number(a.diagonal) - Number(b.diagonal))
    .map(({ plan, code, diagonal }): CapCode => ({ plan: plan.name, code, ...(diagonal && { diagonal }) }));
  return {
    ...(matches.some((entries) => entries.length > 0) && { matches }),
    ...(timing && { timing: timing.name }),
    ...(capCodes.length > 0 && { capCodes }),
    ...(vocoded && { vocoded }),
  };
}
