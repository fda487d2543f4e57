import { typeByName } from '../messages/catalogue.ts';
import { numberField, type P25Record } from '../record.ts';

/** A site repeats each call under way about once a second; after this long without, it is over. */
export const CALL_HOLD_SECONDS = 4;

/** What one message says of one call. */
export interface CallMention extends Pick<P25Record, 'talkgroup' | 'source' | 'target' | 'emergency' | 'encrypted'> {
  /** The same for a call's grant and its updates. */
  readonly key: string;
  readonly channel: number;
  readonly uplinkChannel?: number;
  /** Most updates say nothing of emergency or encryption, either way. */
  readonly statesOptions: boolean;
}

/** The calls that a grant or an update speaks of: one or two. */
export function callsIn(record: P25Record): CallMention[] {
  const { fields, talkgroup, source, target, emergency, encrypted, second } = record;
  const role = typeByName(record.name)?.role;
  const channel = numberField(fields, 'channel');
  if ((role !== 'grant' && role !== 'update') || channel === undefined) return [];
  // Either party to a private call may be named first.
  const party = talkgroup ?? `unit ${Math.max(source ?? 0, target ?? 0)}`;
  const statesOptions = 'serviceOptions' in fields || 'dataOptions' in fields;
  const uplinkChannel = numberField(fields, 'uplinkChannel');
  const calls: CallMention[] = [
    {
      key: `${party} on ${channel}`,
      channel,
      uplinkChannel,
      talkgroup,
      source,
      target,
      emergency,
      encrypted,
      statesOptions,
    },
  ];
  const channel2 = numberField(fields, 'channel2');
  if (second && channel2 !== undefined) {
    calls.push({
      key: `${second.talkgroup} on ${channel2}`,
      channel: channel2,
      talkgroup: second.talkgroup,
      statesOptions,
    });
  }
  return calls;
}
