import type { Observation } from '@earshot/protocols/protocol.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import type { Recorded } from '../timeline/recorder.ts';

/** What a decode worker has found since it last spoke. */
export interface Findings {
  readonly records: DecodeRecord[];
  readonly observations: Observation[];
  readonly recorded: Recorded[];
}

export function noFindings(): Findings {
  return { records: [], observations: [], recorded: [] };
}
