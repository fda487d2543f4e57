import type { Span } from '@earshot/protocols/record.ts';
import { describeRecord } from '@earshot/protocols/records.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';

export type Side = 'left' | 'right';

/** How long a record waits for the other side's receiver, which decides at about the same moment. */
const WAIT_SECONDS = 1;
/** A twin that comes later than this is reported as a record of its own. */
const MEMORY_SECONDS = 15;

interface Heard {
  record: DecodeRecord;
  readonly side: Side;
  readonly seconds: number;
  onBothSides: boolean;
  reported: boolean;
}

/** Reports once what both sides of a stereo recording heard, in the better of the two readings. */
export class Twins {
  private heard: Heard[] = [];

  /** `side` is absent for a record that both sides heard. */
  constructor(private readonly report: (record: DecodeRecord, side?: Side) => void) {}

  offer(record: DecodeRecord, side: Side, seconds: number): void {
    const twin = this.heard.find(
      (other) => other.side !== side && !other.onBothSides && areTwins(other.record, record),
    );
    if (!twin) {
      this.heard.push({ record, side, seconds, onBothSides: false, reported: false });
      return;
    }
    twin.onBothSides = true;
    const mendsDamage = twin.record.damaged && !record.damaged;
    if (mendsDamage) twin.reported = false;
    if (mendsDamage || (twin.record.damaged === record.damaged && record.snrDb > twin.record.snrDb))
      twin.record = record;
  }

  release(seconds: number): void {
    for (const heard of this.heard) {
      if (heard.reported || seconds < heard.seconds + WAIT_SECONDS) continue;
      heard.reported = true;
      this.report(heard.record, heard.onBothSides ? undefined : heard.side);
    }
    this.heard = this.heard.filter((heard) => seconds < heard.seconds + MEMORY_SECONDS);
  }
}

function areTwins(one: DecodeRecord, other: DecodeRecord): boolean {
  if (one.protocol !== other.protocol || !mostlyOverlap(one, other)) return false;
  const [first, second] = [describeRecord(one), describeRecord(other)];
  if (first.who === second.who && first.what === second.what) return true;
  // Two radios do not start within a few bits of each other, so a doubtful reading there is of the same signal.
  return (one.damaged || other.damaged) && Math.abs(one.start - other.start) < 0.02;
}

function mostlyOverlap(one: Span, other: Span): boolean {
  const shared = Math.min(one.end, other.end) - Math.max(one.start, other.start);
  return shared >= Math.min(one.end - one.start, other.end - other.start) / 2;
}
