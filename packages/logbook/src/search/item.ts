import type { SubaudibleRecord } from '@earshot/protocols/subaudible/record.ts';
import type { Entry } from '../entry.ts';
import type { Party } from './party.ts';

/** An entry, with all that a search asks of it worked out beforehand. */
export interface Item {
  entry: Entry;
  /** Its words, as `searchable` gives them. */
  text: string;
  /** NaN where the wall clock is unknown, which fails every comparison. */
  timeMs: number;
  /** The CTCSS tone or DCS code of its transmission. */
  squelch: SubaudibleRecord | undefined;
  readonly party: Party;
  readonly isKeepAlive: boolean;
}
