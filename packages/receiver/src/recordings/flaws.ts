/** Some programs store floats on the scale of 16-bit integers. Far beyond that, squares would overflow the filters. */
const MOST_MAGNITUDE = 1e6;

export const NONSENSE_NOTE = 'Some samples are NaN, infinite or absurdly large. They were read as silence.';
export const DAMAGE_NOTE = 'Part of the file is damaged, and was skipped.';

/** `share` is how much of the promised audio is there, where that is known. */
export function cutShortNote(share?: number): string {
  const extent = share === undefined ? '' : ` at ${Math.floor(100 * share)} % of its stated length`;
  return `The file is cut short${extent}. It was decoded as far as it goes.`;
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
