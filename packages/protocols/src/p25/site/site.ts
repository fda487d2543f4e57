import { typeByName } from '../messages/catalogue.ts';
import { fieldWords } from '../messages/field-words.ts';
import { type Fields, numberField, type P25Record } from '../record.ts';
import { NO_CHANNEL } from './band-plan.ts';
import { type Call, CallBoard } from './call-board.ts';
import { EVENT_HOLD_SECONDS } from './folder.ts';
import { type Patch, PatchBoard } from './patch-board.ts';
import { Recent } from './recent.ts';
import { type Radio, Roster } from './roster.ts';

const MOST_CHANNELS = 100;
const MOST_REFUSALS = 100;

/** A request that the site denied, or put in its queue. */
export interface Refusal {
  readonly seconds: number;
  readonly unit?: number;
  readonly queued: boolean;
  /** Such as "group call request". */
  readonly service: string;
  readonly reason: string;
}

/** A site as its messages describe it. Channels are left as sent, so that they follow the band plan as it grows. */
export interface SiteState {
  readonly nac: number;
  /** The latest fields of the broadcasts in which the site speaks of itself. */
  readonly facts: Fields;
  /** The fields of each one's broadcast. */
  readonly secondaries: readonly Fields[];
  readonly neighbours: readonly Fields[];
  readonly calls: { readonly underWay: readonly Call[]; readonly ended: readonly Call[] };
  readonly radios: readonly Radio[];
  readonly patches: readonly Patch[];
  readonly refusals: readonly Refusal[];
}

/** Builds the picture of one site from its records, in bounded memory. */
export class Site {
  private facts: Fields = {};
  private readonly secondaries = new Recent<number, Fields>(MOST_CHANNELS);
  private readonly neighbours = new Recent<string, Fields>(MOST_CHANNELS);
  private readonly refusals = new Recent<string, Refusal>(MOST_REFUSALS);
  private readonly calls = new CallBoard();
  private readonly roster = new Roster();
  private readonly patches = new PatchBoard();

  constructor(readonly nac: number) {}

  /** Whether the record says that it comes from some other site, which happens to have the same NAC. */
  isContradictedBy({ name, fields, damaged }: P25Record): boolean {
    if (damaged || (name !== 'NET_STS_BCST' && name !== 'RFSS_STS_BCST')) return false;
    return ['wacn', 'system', 'rfss', 'site'].some(
      (id) => id in fields && id in this.facts && fields[id] !== this.facts[id],
    );
  }

  take(record: P25Record): void {
    if (record.damaged) return;
    const role = typeByName(record.name)?.role;
    if (role === 'broadcast') this.takeBroadcast(record);
    else if (role === 'patch') this.patches.take(record);
    else if (role === 'grant' || role === 'update') this.calls.take(record);
    else if ('denyReason' in record.fields || 'queueReason' in record.fields) this.takeRefusal(record);
    else this.roster.take(record);
  }

  at(seconds: number): SiteState {
    const by =
      (...names: string[]) =>
      (a: Fields, b: Fields): number =>
        names.map((name) => Number(a[name]) - Number(b[name])).find(Boolean) ?? 0;
    return {
      nac: this.nac,
      facts: this.facts,
      secondaries: this.secondaries.newestFirst().sort(by('channel')),
      neighbours: this.neighbours.newestFirst().sort(by('system', 'rfss', 'site')),
      calls: this.calls.at(seconds),
      radios: this.roster.newestFirst(),
      patches: this.patches.at(seconds),
      refusals: this.refusals.newestFirst(),
    };
  }

  private takeBroadcast({ name, fields, second }: P25Record): void {
    switch (name) {
      case 'NET_STS_BCST':
      case 'RFSS_STS_BCST':
      case 'SYS_SRV_BCST':
        this.facts = { ...this.facts, ...fields };
        break;
      case 'MOT_BASE_STATION_ID':
        if (fields.callSign) this.facts = { ...this.facts, callSign: fields.callSign };
        break;
      case 'ADJ_STS_BCST':
        this.neighbours.set(`${fields.system} ${fields.rfss} ${fields.site}`, fields);
        break;
      case 'SCCB':
      case 'SCCB_EXP':
        this.takeSecondary(fields);
        if (second) this.takeSecondary({ channel: fields.channel2, serviceClass: fields.serviceClass2 });
    }
  }

  private takeSecondary(fields: Fields): void {
    const channel = numberField(fields, 'channel') ?? NO_CHANNEL;
    if (channel !== NO_CHANNEL) this.secondaries.set(channel, fields);
  }

  private takeRefusal({ name, fields, target: unit, start: seconds }: P25Record): void {
    const queued = 'queueReason' in fields;
    const words = (field: string): string => fieldWords(field, fields[field], name);
    const refusal = {
      seconds,
      unit,
      queued,
      service: words('service'),
      reason: words(queued ? 'queueReason' : 'denyReason'),
    };
    const isRepeat = this.refusals
      .newestFirst()
      .some(
        (other) =>
          seconds - other.seconds <= EVENT_HOLD_SECONDS && other.unit === unit && other.reason === refusal.reason,
      );
    if (!isRepeat) this.refusals.set(`${seconds}`, refusal);
  }
}
