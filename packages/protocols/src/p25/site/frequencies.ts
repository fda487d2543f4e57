// Giving records their frequencies, at once or afterwards.
import { type Frequencies, numberField, type P25Record, withoutAbsent } from '../record.ts';
import { type BandPlan, frequenciesOf } from './band-plan.ts';

const UNKNOWN: Frequencies = { downlinkHz: undefined, uplinkHz: undefined, slot: undefined };

/** Adds the frequencies that the record lacks and the plan gives; the very same record if there are none. */
export function withFrequencies(record: P25Record, plan: BandPlan): P25Record {
  const { fields, second } = record;
  const first = lacking(
    record,
    frequenciesOf(plan, numberField(fields, 'channel'), numberField(fields, 'uplinkChannel')),
  );
  const other = second && lacking(second, frequenciesOf(plan, numberField(fields, 'channel2')));
  if (!first && !other) return record;
  return { ...record, ...first, ...(other && { second: { ...second, ...other } }) };
}

/**
 * For a record heard earlier. What the site announced comes before what the user entered, and what came from the
 * user is worked out afresh. The very same record if nothing changes.
 */
export function completeFrequencies(record: P25Record, announced: BandPlan, entered: BandPlan): P25Record {
  const fromSite = withFrequencies(record.enteredPlan ? withoutFrequencies(record) : record, announced);
  const fromBoth = withFrequencies(fromSite, [...announced, ...entered]);
  const complete: P25Record = fromBoth === fromSite ? fromSite : { ...fromBoth, enteredPlan: true };
  return complete !== record && frequencyText(complete) === frequencyText(record) ? record : complete;
}

function lacking(known: Frequencies, found: Frequencies): Frequencies | undefined {
  if (known.downlinkHz === undefined) return found.downlinkHz === undefined ? undefined : found;
  const addsUplink =
    known.uplinkHz === undefined && found.uplinkHz !== undefined && found.downlinkHz === known.downlinkHz;
  return addsUplink ? found : undefined;
}

function withoutFrequencies(record: P25Record): P25Record {
  const second = record.second && withoutAbsent({ ...record.second, ...UNKNOWN });
  return withoutAbsent({ ...record, ...UNKNOWN, second, enteredPlan: undefined });
}

function frequencyText(record: P25Record): string {
  return (
    [record, record.second].flatMap((one) => [one?.downlinkHz, one?.uplinkHz, one?.slot]).join() + record.enteredPlan
  );
}
