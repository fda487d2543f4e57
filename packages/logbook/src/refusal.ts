/** A file or link cannot be used. The message says why, in words for the user. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}

/** A line of a file that was left out while the rest was read. */
export interface LineProblem {
  /** Counted from 1. */
  readonly line: number;
  /** Completes "Line 7: ...". Safe to show in a page or a terminal. */
  readonly reason: string;
}

export function newerRelease(what: string, version: number, knownVersion: number): Refusal {
  return new Refusal(
    `${what} is from a newer release of Earshot (format ${version}; this release reads up to ${knownVersion}). ` +
      'Update Earshot to open it.',
  );
}
