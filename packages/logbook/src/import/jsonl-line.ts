import { finiteNumber } from '@earshot/protocols/record.ts';
import { checkRecord } from '@earshot/protocols/records.ts';
import * as v from 'valibot';
import type { LogLine } from '../entry.ts';
import { LOG_VERSION } from '../export/jsonl.ts';
import { newerRelease } from '../refusal.ts';

export type LineReading = LogLine | { readonly problem: string };

/** No record nests half as deep; far deeper, copying or writing one overflows the stack. */
const MAX_DEPTH = 12;

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const BESIDE_THE_RECORD = v.object({
  logVersion: v.exactOptional(count),
  input: v.exactOptional(v.string()),
  names: v.exactOptional(v.array(v.string())),
  repeats: v.exactOptional(count),
  lastEnd: v.exactOptional(finiteNumber),
});

function nestsDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((member) => nestsDeeperThan(depth - 1, member));
}

/** One parsed line of our own log. Throws a `Refusal` if a newer release wrote it. */
export function readJsonLine(fields: Readonly<Record<string, unknown>>): LineReading {
  const { logVersion, input: _input, names: _names, repeats: _repeats, lastEnd: _lastEnd, ...record } = fields;
  if (typeof logVersion === 'number' && logVersion > LOG_VERSION) throw newerRelease('It', logVersion, LOG_VERSION);
  if (nestsDeeperThan(MAX_DEPTH, record)) return { problem: 'it is nested too deeply to be a record' };
  const checked = checkRecord(record);
  if ('problem' in checked) return checked;
  const beside = v.safeParse(BESIDE_THE_RECORD, fields, { abortEarly: true });
  if (!beside.success) return { problem: `its field "${v.getDotPath(beside.issues[0])}" is wrong` };
  const { logVersion: _version, ...rest } = beside.output;
  return { ...checked, ...rest };
}
