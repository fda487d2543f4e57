// What a site says of itself and its neighbours.
import { nacWords } from '@earshot/protocols/p25/format.ts';
import { flagNames, SERVICES } from '@earshot/protocols/p25/messages/code-names.ts';
import { type Fields, numberField } from '@earshot/protocols/p25/record.ts';
import { type BandPlan, frequenciesOf, megahertz } from '@earshot/protocols/p25/site/band-plan.ts';
import type { SiteState } from '@earshot/protocols/p25/site/site.ts';
import type { ReactNode } from 'react';
import { Badge, Card } from '../controls/layout.tsx';
import { downlinkText, Fact, fieldText, Figure, UNKNOWN } from './cells.tsx';
import styles from './site.module.css';
import { Table } from './table.tsx';

interface Props {
  site: SiteState;
  plan: BandPlan;
}

export function IdentityCard({ site: { nac, facts, secondaries }, plan }: Props): ReactNode {
  const { uplinkHz } = frequenciesOf(plan, numberField(facts, 'channel'), numberField(facts, 'uplinkChannel'));
  const available = numberField(facts, 'available') ?? 0;
  const unavailable = flagNames((numberField(facts, 'supported') ?? 0) & ~available, SERVICES);
  return (
    <Card
      title="Site"
      actions={facts.networked === 0 && <Badge colour="var(--warning)">Cut off from its network</Badge>}
    >
      <dl className={styles.facts}>
        <Figure label="WACN">{fieldText(facts, 'wacn')}</Figure>
        <Figure label="System">{fieldText(facts, 'system')}</Figure>
        <Figure label="RFSS">{fieldText(facts, 'rfss')}</Figure>
        <Figure label="Site">{fieldText(facts, 'site')}</Figure>
        <Figure label="NAC">{nacWords(nac)}</Figure>
        <Fact label="Control channel" className={styles.wide}>
          <span className={styles.figure}>{downlinkText(plan, facts)}</span>{' '}
          {uplinkHz !== undefined && <span className={styles.muted}>uplink {megahertz(uplinkHz)}</span>}
        </Fact>
        {'callSign' in facts && (
          <Figure label="Call sign" double>
            {fieldText(facts, 'callSign')}
          </Figure>
        )}
        <Fact label="Secondary control channels" className={styles.wide}>
          {secondaries.map((fields) => downlinkText(plan, fields)).join(', ') || UNKNOWN}
        </Fact>
        <Fact label="Takes requests for" className={styles.wide}>
          {fieldText(facts, 'serviceClass')}
        </Fact>
        <Fact label="Services" className={styles.wide}>
          {fieldText(facts, 'available')}
          {unavailable.length > 0 && <span className={styles.muted}>; not at present: {unavailable.join(', ')}</span>}
        </Fact>
      </dl>
    </Card>
  );
}

export function NeighboursCard({ site: { facts, neighbours }, plan }: Props): ReactNode {
  // Another system's channel numbers need not follow this one's band plan.
  const planFor = ({ system }: Fields): BandPlan => (system === (facts.system ?? system) ? plan : []);
  return (
    <Card title="Neighbours">
      <Table
        label="Neighbours"
        rows={neighbours}
        keyOf={({ system, rfss, site }) => `${system} ${rfss} ${site}`}
        empty="None announced."
        columns={[
          { title: 'System', mono: true, cell: (fields) => fieldText(fields, 'system') },
          { title: 'RFSS', mono: true, cell: ({ rfss }) => rfss },
          { title: 'Site', mono: true, cell: ({ site }) => site },
          { title: 'Control channel', mono: true, cell: (fields) => downlinkText(planFor(fields), fields) },
          { title: 'State', cell: neighbourState },
        ]}
      />
    </Card>
  );
}

function neighbourState({ failed, conventional, current, networked }: Fields): ReactNode {
  if (failed) return <Badge colour="var(--danger)">failed</Badge>;
  if (conventional) return 'conventional';
  if (!current) return 'last known';
  return networked ? 'connected' : <Badge colour="var(--warning)">cut off</Badge>;
}
