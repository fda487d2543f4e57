import type { Observation } from '../../protocol.ts';
import type { P25Record, P25VoiceRecord } from '../record.ts';
import { Recent } from './recent.ts';
import { SiteBands } from './site-bands.ts';
import { Site } from './site.ts';

const MOST_SITES = 16;
/** A minute of reports. */
export const RECENT_REPORTS = 120;
const PLOTTED_SYMBOLS = 900;

export interface BlockCount {
  readonly good: number;
  readonly bad: number;
}

export interface Reception {
  readonly total: BlockCount;
  /** Oldest first, half a second each. */
  readonly recent: readonly BlockCount[];
  /** The latest symbols, which should lie at ±1 and ±3. */
  readonly levels: readonly number[];
  readonly snrDb?: number;
  /** Of the last voice transmission. */
  readonly voiceNac?: number;
}

/** All that one input has shown of P25: its sites, their band plans, and how well it comes in. */
export class P25Survey {
  readonly bands = new SiteBands();
  reception: Reception = { total: { good: 0, bad: 0 }, recent: [], levels: [] };
  private readonly byNac = new Recent<number, Site>(MOST_SITES);

  get sites(): Site[] {
    return this.byNac.newestFirst().sort((a, b) => a.nac - b.nac);
  }

  /** True if the record changed a band plan. */
  take(record: P25Record | P25VoiceRecord): boolean {
    const { nac, snrDb } = record;
    this.reception = { ...this.reception, snrDb, ...(record.protocol === 'p25-voice' && { voiceNac: nac }) };
    if (record.protocol === 'p25-voice' || record.damaged) return false;
    const known = this.byNac.get(nac);
    const site = known && !known.isContradictedBy(record) ? known : new Site(nac);
    this.byNac.set(nac, site);
    site.take(record);
    return this.bands.learn(record);
  }

  observe(observation: Observation): void {
    const { total, recent, levels } = this.reception;
    if (observation.kind === 'symbols') {
      this.reception = { ...this.reception, levels: [...levels, ...observation.levels].slice(-PLOTTED_SYMBOLS) };
    } else if (observation.kind === 'block-count') {
      const { good, bad } = observation;
      this.reception = {
        ...this.reception,
        total: { good: total.good + good, bad: total.bad + bad },
        recent: [...recent, { good, bad }].slice(-RECENT_REPORTS),
      };
    }
  }
}
