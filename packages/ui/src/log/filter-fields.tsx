import type { Query } from '@earshot/logbook/search/query.ts';
import type { Session } from '@earshot/logbook/session.ts';
import { FORMATS } from '@earshot/protocols/records.ts';
import { visibleText } from '@earshot/protocols/visible-text.ts';
import type { ReactNode } from 'react';
import { Field, Select, Switch } from '../controls/field.tsx';
import styles from './log-tools.module.css';
import { TimeField } from './time-field.tsx';

const PROTOCOLS = Array.from(FORMATS.values(), ({ protocol, title }) => ({ value: protocol, label: title }));
const QUALITIES = [
  { value: '', label: 'Any' },
  { value: 'sure', label: 'Sure' },
  { value: 'damaged', label: 'Damaged' },
] as const;
/** "To 18:22:05" takes in all of that second. */
const REST_OF_SECOND_MS = 999;

interface FilterFieldsProps {
  query: Query;
  sessions: readonly Session[];
  onChange: (change: Query) => void;
}

export default function FilterFields({ query, sessions, onChange }: FilterFieldsProps): ReactNode {
  const sessionOptions = sessions.map(({ id, name }) => ({ value: id, label: visibleText(name) })).reverse();
  return (
    <div className={styles.filters}>
      <Select
        label="Session"
        value={query.sessionIds?.[0] ?? ''}
        options={[{ value: '', label: 'All' }, ...sessionOptions]}
        onChange={(id) => onChange({ sessionIds: id ? [id] : undefined })}
      />
      <Select
        label="Protocol"
        value={query.protocol ?? ''}
        options={[{ value: '', label: 'Any' }, ...PROTOCOLS]}
        onChange={(protocol) => onChange({ protocol: protocol || undefined })}
      />
      <Field
        label="Address"
        mono
        placeholder="123??"
        value={query.address ?? ''}
        onChange={(address) => onChange({ address: address || undefined })}
      />
      <Select
        label="Quality"
        value={query.quality ?? ''}
        options={QUALITIES}
        onChange={(quality) => onChange({ quality: quality || undefined })}
      />
      <Field
        label="Least signal"
        type="number"
        unit="dB"
        defaultValue={query.minSnrDb}
        onChange={(typed) => onChange({ minSnrDb: typed === '' ? undefined : Number(typed) })}
      />
      <TimeField
        label="From"
        className={styles.wide}
        initialMs={query.fromMs}
        onChange={(fromMs) => onChange({ fromMs })}
      />
      <TimeField
        label="To"
        className={styles.wide}
        initialMs={query.toMs}
        onChange={(toMs) => onChange({ toMs: toMs && toMs + REST_OF_SECOND_MS })}
      />
      <div className={styles.switches}>
        <Switch
          label="Hide keep-alive pages"
          checked={query.hideKeepAlive ?? false}
          onChange={(hideKeepAlive) => onChange({ hideKeepAlive })}
        />
        <Switch
          label="Show hidden addresses"
          checked={query.showHidden ?? false}
          onChange={(showHidden) => onChange({ showHidden })}
        />
      </div>
    </div>
  );
}
