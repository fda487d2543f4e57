/** A stretch of wall-clock time in which a live source heard nothing. */
export interface ListeningGap {
  /** Where it began, on the source's own clock. */
  readonly seconds: number;
  readonly fromMs: number;
  readonly toMs: number;
  /** Such as "The input was unplugged." */
  readonly reason: string;
}

/** The records of one live listen, recording or imported log. */
export interface Session {
  readonly id: string;
  readonly name: string;
  /** A `link` is only being looked at, and is never stored. */
  readonly kind: 'live' | 'demo' | 'replay' | 'file' | 'import' | 'link';
  readonly createdAtMs: number;
  readonly gaps: readonly ListeningGap[];
}

const SEQUENCE_DIGITS = 10;

/** Sorts as text in the order of arrival. Only one tab adds to a session, so no two tabs make the same id. */
export function entryId(sourceId: string, sequence: number): string {
  return `${sourceId}/${String(sequence).padStart(SEQUENCE_DIGITS, '0')}`;
}

export function sequenceOf(id: string): number {
  return Number(id.slice(-SEQUENCE_DIGITS));
}

export function sourceIdOf(id: string): string {
  return id.slice(0, -SEQUENCE_DIGITS - 1);
}
