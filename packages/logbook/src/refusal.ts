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

export function problemInWords({ line, reason }: LineProblem): string {
  return `Line ${line}: ${reason}.`;
}

/** For a file of which no line could be used. Its first problem stands for the rest. */
export function holdsNo(what: string, problems: readonly LineProblem[]): Refusal {
  return new Refusal([`It holds no ${what}.`, ...problems.slice(0, 1).map(problemInWords)].join(' '));
}

export function newerRelease(what: string, version: number, knownVersion: number): Refusal {
  return new Refusal(
    `${what} is from a newer release of Earshot (format ${version}; this release reads up to ${knownVersion}). ` +
      'Update Earshot to open it.',
  );
}
