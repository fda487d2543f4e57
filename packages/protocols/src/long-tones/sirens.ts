import type { History } from '@earshot/dsp/history.ts';
import { roundTo } from '@earshot/dsp/numbers.ts';
import { measureTones } from './measure-tones.ts';
import type { SirenRecord } from './record.ts';
import { SIREN_BASE_HZ, SIREN_SIGNALS } from './tables.ts';
import { lengthOf } from './tone.ts';
import type { Track } from './track.ts';

/** A siren's receiver needs both tones for 2 ± 0.5 s, each within 0.9 %. */
const SHORTEST_SECONDS = 1.5;
const LONGEST_SECONDS = 30;
const TOLERANCE = 0.01;

function isNear(track: Track, frequencyHz: number): boolean {
  return Math.abs(track.frequencyHz / frequencyHz - 1) <= TOLERANCE;
}

/** The signal that two tracks make. They must outweigh all else that sounds, or any chord could hold them. */
function signalOf(one: Track, other: Track): (typeof SIREN_SIGNALS)[number] | undefined {
  if (lengthOf(other) > LONGEST_SECONDS || one.company - other.power > 0.5 * (one.power + other.power))
    return undefined;
  const [low, high] = lowFirst(one, other);
  return isNear(low, SIREN_BASE_HZ) ? SIREN_SIGNALS.find(({ frequencyHz }) => isNear(high, frequencyHz)) : undefined;
}

function lowFirst(one: Track, other: Track): [Track, Track] {
  return one.frequencyHz < other.frequencyHz ? [one, other] : [other, one];
}

/** Whether a track is one half of a siren tone that is under way. */
export function isHalfOfSiren(track: Track, others: readonly Track[]): boolean {
  return others.some((other) => signalOf(track, other) !== undefined);
}

/** The siren tone of which a track that has just ended is one half, with the other half from among `others`. */
export function findSiren(ended: Track, others: readonly Track[], audio: History): SirenRecord | undefined {
  if (lengthOf(ended) < SHORTEST_SECONDS || lengthOf(ended) > LONGEST_SECONDS) return undefined;
  for (const other of others) {
    const signal = signalOf(ended, other);
    if (!signal) continue;
    const tones = lowFirst(ended, other).flatMap((track) => measureTones(track, audio));
    if (tones.length !== 2) continue;
    const span = { start: Math.max(tones[0].start, tones[1].start), end: Math.min(tones[0].end, tones[1].end) };
    if (lengthOf(span) < SHORTEST_SECONDS) continue;
    return {
      protocol: 'siren',
      ...span,
      snrDb: Math.min(tones[0].snrDb, tones[1].snrDb),
      damaged: false,
      frequencies: tones.map((tone) => roundTo(tone.frequencyHz, 1)),
      meaning: signal.meaning,
    };
  }
  return undefined;
}
