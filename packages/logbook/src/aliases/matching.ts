import type { Identity } from '@earshot/protocols/format.ts';
import { type Alias, runWildcard } from './alias.ts';

/** Neighbours in the paging tone tables lie about 3 % apart. */
const TONE_TOLERANCE = 0.015;
/** PagerMon and PDW pad pager addresses to this, and their patterns count on it. */
const PAGER_DIGITS = 7;

/** Goes back only to the latest run, so no pattern can make it slow, as it could a regular expression. */
function matchesGlob(pattern: string, text: string, run: string): boolean {
  let [inPattern, inText, lastRun, runEnd] = [0, 0, -1, 0];
  while (inText < text.length) {
    if (pattern[inPattern] === run) [lastRun, runEnd] = [inPattern++, inText];
    else if (pattern[inPattern] === '?' || pattern[inPattern] === text[inText]) {
      inPattern++;
      inText++;
    } else if (lastRun >= 0) [inPattern, inText] = [lastRun + 1, ++runEnd];
    else return false;
  }
  while (pattern[inPattern] === run) inPattern++;
  return inPattern === pattern.length;
}

export function matchesWildcards(pattern: Alias['address'], { kind, id }: Identity): boolean {
  if (pattern.includes(':') !== id.includes(':')) return false;
  const run = runWildcard(kind);
  if (matchesGlob(pattern, id, run)) return true;
  if (kind !== 'pager') return false;
  const functionLength = id.includes(':') ? 2 : 0;
  return matchesGlob(pattern, id.padStart(PAGER_DIGITS + functionLength, '0'), run);
}

export function frequenciesOf(id: string): number[] {
  return id.split('/').map(Number);
}

/** The largest relative difference between two lists of tones, or Infinity if they are not the same tones. */
export function toneDistance(aHz: readonly number[], bHz: readonly number[]): number {
  if (aHz.length !== bHz.length) return Infinity;
  const distance = aHz.reduce((worst, hertz, index) => Math.max(worst, Math.abs(bHz[index] / hertz - 1)), 0);
  return distance <= TONE_TOLERANCE ? distance : Infinity;
}
