import type { BaseRecord, Span } from '../record.ts';
import type { SubaudibleRecord } from './record.ts';

/** A code sent just before the tone starts, or just after it stops, is still part of the transmission. */
const REACH_SECONDS = 0.3;

export function isSubaudible(record: BaseRecord): record is SubaudibleRecord {
  return record.protocol === 'ctcss' || record.protocol === 'dcs';
}

/**
 * The CTCSS or DCS record of the transmission that `record` was part of: the one that covers most of it, and at
 * least half. `others` are records of the same input, of any protocol and in any order.
 */
export function squelchCodeOf(record: BaseRecord, others: Iterable<BaseRecord>): SubaudibleRecord | undefined {
  if (isSubaudible(record)) return undefined;
  let best: SubaudibleRecord | undefined;
  for (const other of others) {
    if (!isSubaudible(other) || other.channel !== record.channel || other.masked?.includes('addresses')) continue;
    if (overlapSeconds(record, other, REACH_SECONDS) < (record.end - record.start) / 2) continue;
    if (!best || overlapSeconds(record, other, 0) > overlapSeconds(record, best, 0)) best = other;
  }
  return best;
}

/** Such as "CTCSS 114.8" or "DCS 023". */
export function squelchCodeLabel(record: SubaudibleRecord): string {
  return record.protocol === 'ctcss' ? `CTCSS ${record.frequency.toFixed(1)}` : `DCS ${record.code}`;
}

function overlapSeconds(span: Span, code: Span, reachSeconds: number): number {
  return Math.min(span.end, code.end + reachSeconds) - Math.max(span.start, code.start - reachSeconds);
}
