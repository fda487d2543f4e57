import { describeRecord } from '@earshot/protocols/records.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import * as v from 'valibot';
import type { Match } from './matching.ts';
import { ruleInWords } from './rule.ts';

/** Beyond this the oldest go, though their records stay in the log. */
export const MOST_CALLS = 500;

const CALL = v.object({
  /** Also names the call's kept voice. */
  key: v.string(),
  heardAtMs: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
  /** The rule's name, or failing that the rule. */
  rule: v.string(),
  reach: v.picklist(['individual', 'group']),
  protocol: v.string(),
  title: v.string(),
  who: v.string(),
  what: v.string(),
  damaged: v.boolean(),
});

export type Call = Readonly<v.InferOutput<typeof CALL>>;

export interface CallMemory {
  /** Newest first. */
  readonly calls: readonly Call[];
}

export const CALL_MEMORY_FORMAT = {
  name: 'calls',
  title: 'call memory',
  version: 1,
  schema: v.object({ calls: v.array(CALL) }) as v.GenericSchema<unknown, CallMemory>,
};

/** The same for a record and for its copy in the stored log. */
export function keyOf({ protocol, time, start, end, channel }: DecodeRecord): string {
  return [protocol, time, start, end, channel].join(' ');
}

export function callFor(record: DecodeRecord, { rule, reach }: Match, heardAtMs: number): Call {
  const { title, who, what } = describeRecord(record);
  const { protocol, damaged } = record;
  const name = rule.name || ruleInWords(rule);
  return { key: keyOf(record), heardAtMs, rule: name, reach, protocol, title, who, what, damaged };
}

export function withCallRemembered({ calls }: CallMemory, call: Call): CallMemory {
  return { calls: [call, ...calls.filter(({ key }) => key !== call.key)].slice(0, MOST_CALLS) };
}
