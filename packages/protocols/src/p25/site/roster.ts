import { fieldWords } from '../messages/field-words.ts';
import type { P25Record } from '../record.ts';
import { Recent } from './recent.ts';

const MOST_RADIOS = 5000;

/** What a site has last said of one radio. */
export interface Radio {
  readonly unit: number;
  /** "accepted", "failed", "denied" or "refused"; "requested" by the radio; or "ended". */
  readonly registration?: string;
  readonly talkgroup?: number;
  /** To `talkgroup`, in the same words. */
  readonly affiliation?: string;
  readonly seconds: number;
}

/** Registrations and affiliations. */
export class Roster {
  private readonly radios = new Recent<number, Radio>(MOST_RADIOS);

  take(record: P25Record): void {
    const unit = record.target ?? record.source;
    const change = changeIn(record);
    if (change && unit !== undefined)
      this.radios.set(unit, { ...this.radios.get(unit), ...change, unit, seconds: record.start });
  }

  newestFirst(): Radio[] {
    return this.radios.newestFirst();
  }
}

function changeIn({ name, fields, talkgroup }: P25Record): Partial<Radio> | undefined {
  const result = 'result' in fields ? fieldWords('result', fields.result, name) : 'requested';
  switch (name) {
    case 'U_REG_RSP':
    case 'U_REG_REQ':
      return { registration: result };
    case 'LOC_REG_RSP':
    case 'LOC_REG_REQ':
      return { registration: result, talkgroup, affiliation: result };
    case 'GRP_AFF_RSP':
    case 'GRP_AFF_REQ':
      return { talkgroup, affiliation: result };
    case 'U_DE_REG_ACK':
    case 'U_DE_REG_REQ':
      return { registration: 'ended', talkgroup: undefined, affiliation: undefined };
    default:
      return undefined;
  }
}
