import type { DecodeRecord } from '@earshot/protocols/registry.ts';

/** Some programs store floats on the scale of 16-bit integers. Far beyond that, squares would overflow the filters. */
const MOST_MAGNITUDE = 1e6;

/** Nothing in these says how long they are, so the first part of one passes for the whole. */
const OPEN_ENDED_PROTOCOLS = ['pocsag', 'selcall', 'dtmf'];
/** Two codewords at the slowest rate, or a Selcall tone, or a usual pause between keys. */
const NEXT_SYMBOL_SECONDS = 0.125;
const CUT_SHORT = 'The file is cut short';

export const NONSENSE_NOTE = 'Some samples are NaN, infinite or absurdly large. They were read as silence.';
export const DAMAGE_NOTE = 'Part of the file is damaged, and was skipped.';

/** `share` is how much of the promised audio is there, where that is known. */
export function cutShortNote(share?: number): string {
  const extent = share === undefined ? '' : ` at ${Math.floor(100 * share)} % of its stated length`;
  return `${CUT_SHORT}${extent}. It was decoded as far as it goes.`;
}

export function isCutShortNote(sentence: string): boolean {
  return sentence.startsWith(CUT_SHORT);
}

/** A message that runs up to where its file is cut may have gone on, so it is no promise. */
export function doubtedIfCut(record: DecodeRecord, cutSeconds: number): DecodeRecord {
  const mayGoOn = OPEN_ENDED_PROTOCOLS.includes(record.protocol) && record.end > cutSeconds - NEXT_SYMBOL_SECONDS;
  return mayGoOn ? { ...record, damaged: true } : record;
}

/** Zeroes the samples that would poison a filter for good, and says whether there were any. */
export function silenceNonsense(samples: Float32Array): boolean {
  let found = false;
  for (let i = 0; i < samples.length; i++) {
    if (Math.abs(samples[i]) <= MOST_MAGNITUDE) continue;
    samples[i] = 0;
    found = true;
  }
  return found;
}
