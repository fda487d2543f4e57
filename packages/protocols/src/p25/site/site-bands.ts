import type { P25Record } from '../record.ts';
import { announcedBand, type BandPlan, withBand } from './band-plan.ts';

/** The band plan that each NAC has announced. A scanner may hop between systems, and their plans must not mix. */
export class SiteBands {
  private readonly byNac = new Map<number, { readonly system?: number | string; readonly plan: BandPlan }>();

  planOf(nac: number): BandPlan {
    return this.byNac.get(nac)?.plan ?? [];
  }

  learn(record: P25Record): void {
    if (record.damaged) return;
    const { nac, name, fields } = record;
    const { system, plan = [] } = this.byNac.get(nac) ?? {};
    const band = announcedBand(record);
    if (band) this.byNac.set(nac, { system, plan: withBand(plan, band) });
    if (name !== 'NET_STS_BCST' && name !== 'RFSS_STS_BCST') return;
    // Many systems keep the default NAC.
    const isAnother = system !== undefined && system !== fields.system;
    this.byNac.set(nac, { system: fields.system, plan: isAnother ? [] : plan });
  }
}
