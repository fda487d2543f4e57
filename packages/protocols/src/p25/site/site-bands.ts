import type { P25Record } from '../record.ts';
import { announcedBand, type BandPlan, withBand } from './band-plan.ts';

const NO_PLAN: BandPlan = [];

/** The band plan that each NAC has announced. A scanner may hop between systems, and their plans must not mix. */
export class SiteBands {
  private readonly plans = new Map<number, BandPlan>();
  private readonly systems = new Map<number, number | string>();

  planOf(nac: number): BandPlan {
    return this.plans.get(nac) ?? NO_PLAN;
  }

  /** True if the record changed a plan. */
  learn(record: P25Record): boolean {
    if (record.damaged) return false;
    const { nac, name, fields } = record;
    const before = this.planOf(nac);
    const band = announcedBand(record);
    if (band) this.plans.set(nac, withBand(before, band));
    if (name === 'NET_STS_BCST' || name === 'RFSS_STS_BCST') {
      // Many systems keep the default NAC.
      if ((this.systems.get(nac) ?? fields.system) !== fields.system) this.plans.delete(nac);
      this.systems.set(nac, fields.system);
    }
    return this.planOf(nac) !== before;
  }
}
