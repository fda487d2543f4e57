import type { Logged } from '@earshot/logbook/entry.ts';
import { dissect } from '@earshot/protocols/p25/messages/dissect.ts';
import { describeRecord } from '@earshot/protocols/records.ts';
import type { SubaudibleRecord } from '@earshot/protocols/subaudible/record.ts';
import { squelchCodeLabel } from '@earshot/protocols/subaudible/squelch-code.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import { type ReactNode, useMemo } from 'react';
import { IconButton } from '../controls/button.tsx';
import { Icon } from '../controls/icon.tsx';
import { Badge } from '../controls/layout.tsx';
import { MarkedText } from '../controls/marked-text.tsx';
import { protocolColour } from '../theme.ts';
import { commonFacts } from './facts.ts';
import styles from './inspector.module.css';
import { P25Octets } from './p25-octets.tsx';
import { PocsagBits } from './pocsag-bits.tsx';
import { Section } from './section.tsx';
import { ToneTest } from './tone-test.tsx';

interface InspectorProps {
  logged: Logged;
  /** The user's names for those it addresses. */
  names: readonly string[];
  sourceName?: string;
  /** The CTCSS tone or DCS code of the same transmission. */
  squelchCode?: SubaudibleRecord;
  /** Buttons for the record's sound. */
  actions: ReactNode;
  /** Why there is no sound. */
  noAudio?: string;
  onClose: () => void;
}

/** Everything about one record. */
export function Inspector({
  logged,
  names,
  sourceName,
  squelchCode,
  actions,
  noAudio,
  onClose,
}: InspectorProps): ReactNode {
  const { record } = logged;
  const { title, who, what, doubtfulWho, doubtfulWhat, details } = describeRecord(record);
  const dissection = useMemo(() => (record.protocol === 'p25' ? dissect(record) : undefined), [record]);
  const dissected = new Set(dissection?.fields.flatMap(({ label }) => [label, 'Octets']));
  const facts = [...details.filter(([label]) => !dissected.has(label)), ...commonFacts(logged, sourceName)];

  return (
    <section aria-label="Inspector" className={styles.inspector}>
      <div className={styles.head}>
        <h2>
          <Badge colour={protocolColour(record.protocol)}>{title}</Badge>{' '}
          <span className={styles.who}>
            <MarkedText text={who} doubtful={doubtfulWho} />
          </span>{' '}
          {names.length > 0 && <span className={styles.names}>{visibleText(names.join(', '))}</span>}{' '}
          {squelchCode && (
            <Badge colour={protocolColour(squelchCode.protocol)}>
              with {visibleText(squelchCodeLabel(squelchCode))}
              {squelchCode.damaged && '?'}
            </Badge>
          )}
        </h2>
        {actions}
        <IconButton size="small" icon="close" label="Close the inspector" onClick={onClose} />
      </div>
      {what !== '' && (
        <p className={styles.what}>
          <MarkedText text={what} doubtful={doubtfulWhat} />
        </p>
      )}
      {record.damaged && (
        <p className={styles.warning}>
          <Icon name="warning" />
          Damaged: {doubtfulWho?.length || doubtfulWhat?.length ? 'what is underlined' : 'some of it'} may be wrong or
          missing.
        </p>
      )}
      {noAudio && (
        <p className={styles.silent}>
          <Icon name="mute" />
          {noAudio}
        </p>
      )}
      {(record.protocol === 'selcall' || record.protocol === 'xtcss') && <ToneTest record={record} />}
      {record.protocol === 'pocsag' && <PocsagBits record={record} />}
      {dissection && <P25Octets {...dissection} />}
      <Section title="Details">
        <dl className={styles.facts}>
          {facts.map(([label, value], i) => (
            <div key={i}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      </Section>
    </section>
  );
}
