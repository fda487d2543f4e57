// What happens on a site.
import type { Call } from '@earshot/protocols/p25/site/call-board.ts';
import type { Radio } from '@earshot/protocols/p25/site/roster.ts';
import type { SiteState } from '@earshot/protocols/p25/site/site.ts';
import { Fragment, type ReactNode, useState } from 'react';
import { Field } from '../controls/field.tsx';
import { Badge, Card } from '../controls/layout.tsx';
import { channelText, Named, UNKNOWN, type Wording } from './cells.tsx';
import styles from './site.module.css';
import { type Column, Table } from './table.tsx';

/** More rows than this are for the log, which is built for them. */
const MOST_ROWS = 50;

interface Props {
  site: SiteState;
  wording: Wording;
}

function callColumns(wording: Wording): Column<Call>[] {
  return [
    { title: 'Began', mono: true, minor: true, cell: ({ start }) => wording.timeOf(start) },
    {
      title: 'Talkgroup',
      cell: ({ talkgroup, target }) =>
        talkgroup === undefined && target !== undefined ? (
          <>
            unit <Named kind="unit" id={target} wording={wording} />
          </>
        ) : (
          <Named kind="talkgroup" id={talkgroup} wording={wording} />
        ),
    },
    { title: 'Unit', cell: ({ source }) => <Named kind="unit" id={source} wording={wording} /> },
    { title: 'Frequency', mono: true, cell: ({ channel }) => channelText(wording.plan, channel) },
    { title: 'Length', mono: true, minor: true, cell: ({ start, end }) => `${Math.round(end - start)} s` },
    { title: 'Kind', cell: (call) => <CallKind call={call} /> },
  ];
}

function CallKind({ call: { title, emergency, encrypted } }: { call: Call }): ReactNode {
  return (
    <span className={styles.badges}>
      {emergency && <Badge colour="var(--danger)">Emergency</Badge>}
      {encrypted && <Badge colour="var(--warning)">Encrypted</Badge>}
      {(title !== 'Group call' || !(emergency ?? encrypted)) && title}
    </span>
  );
}

/** `isOver`: the input has ended, so the picture is that of its last moment. */
export function CallsCard({ site: { calls }, wording, isOver }: Props & { isOver: boolean }): ReactNode {
  return (
    <Card title="Calls under way" summary={isOver && 'When the input ended.'}>
      <Table
        label="Calls under way"
        rows={calls.underWay}
        keyOf={({ id }) => id}
        empty="None."
        columns={callColumns(wording)}
      />
    </Card>
  );
}

export function EndedCallsCard({ site: { calls }, wording }: Props): ReactNode {
  return (
    <Card title="Earlier calls">
      <Table
        label="Earlier calls"
        rows={calls.ended.slice(0, MOST_ROWS)}
        keyOf={({ id }) => id}
        empty="None yet."
        columns={callColumns(wording)}
      />
    </Card>
  );
}

export function RadiosCard({ site: { radios }, wording }: Props): ReactNode {
  const [search, setSearch] = useState('');
  const wanted = search.trim().toLowerCase();
  const has = (kind: 'unit' | 'talkgroup', id?: number): boolean =>
    id !== undefined && `${id} ${wording.aliasOf({ kind, id: String(id) })?.name ?? ''}`.toLowerCase().includes(wanted);
  const found =
    wanted === '' ? radios : radios.filter(({ unit, talkgroup }) => has('unit', unit) || has('talkgroup', talkgroup));
  const affiliation = (radio: Radio): ReactNode => (
    <>
      <Named kind="talkgroup" id={radio.talkgroup} wording={wording} />{' '}
      {radio.affiliation !== 'accepted' && radio.affiliation && <Outcome words={radio.affiliation} />}
    </>
  );
  return (
    <Card
      title="Registrations and affiliations"
      summary={found.length > MOST_ROWS && `The latest ${MOST_ROWS} of ${found.length} radios.`}
      actions={
        radios.length > 0 && (
          <Field
            label="Find a unit or talkgroup"
            hideLabel
            type="search"
            placeholder="Unit or talkgroup"
            value={search}
            onChange={setSearch}
          />
        )
      }
    >
      <Table
        label="Registrations and affiliations"
        rows={found.slice(0, MOST_ROWS)}
        keyOf={({ unit }) => unit}
        empty={radios.length > 0 ? 'No radio matches.' : 'None yet.'}
        columns={[
          { title: 'Heard', mono: true, minor: true, cell: ({ seconds }) => wording.timeOf(seconds) },
          { title: 'Unit', cell: ({ unit }) => <Named kind="unit" id={unit} wording={wording} /> },
          { title: 'Registration', cell: ({ registration }) => <Outcome words={registration ?? UNKNOWN} /> },
          { title: 'Talkgroup', cell: affiliation },
        ]}
      />
    </Card>
  );
}

function Outcome({ words }: { words: string }): ReactNode {
  return ['failed', 'denied', 'refused'].includes(words) ? <Badge colour="var(--danger)">{words}</Badge> : words;
}

export function PatchesCard({ site: { patches }, wording }: Props): ReactNode {
  const list = (kind: 'talkgroup' | 'unit', ids: readonly number[]): ReactNode =>
    ids.length === 0
      ? UNKNOWN
      : ids.map((id, i) => (
          <Fragment key={id}>
            {i > 0 && ', '}
            <Named kind={kind} id={id} wording={wording} />
          </Fragment>
        ));
  return (
    <Card title="Patches">
      <Table
        label="Patches"
        rows={patches}
        keyOf={({ supergroup }) => supergroup}
        empty="None."
        columns={[
          { title: 'Supergroup', cell: ({ supergroup }) => list('talkgroup', [supergroup]) },
          { title: 'Talkgroups', cell: ({ talkgroups }) => list('talkgroup', talkgroups) },
          { title: 'Units', cell: ({ units }) => list('unit', units) },
          { title: 'Kind', cell: ({ oneWay }) => (oneWay ? 'one-way' : 'two-way') },
        ]}
      />
    </Card>
  );
}

export function RefusalsCard({ site: { refusals }, wording }: Props): ReactNode {
  return (
    <Card title="Denied and queued">
      <Table
        label="Denied and queued"
        rows={refusals.slice(0, MOST_ROWS)}
        keyOf={({ seconds }) => seconds}
        empty="None yet."
        columns={[
          { title: 'Heard', mono: true, minor: true, cell: ({ seconds }) => wording.timeOf(seconds) },
          { title: 'Unit', cell: ({ unit }) => <Named kind="unit" id={unit} wording={wording} /> },
          { title: 'Asked for', cell: ({ service }) => service },
          {
            title: 'Answer',
            cell: ({ queued, reason }) => (
              <>
                <Badge colour={queued ? 'var(--warning)' : 'var(--danger)'}>{queued ? 'queued' : 'denied'}</Badge>{' '}
                {reason}
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}
