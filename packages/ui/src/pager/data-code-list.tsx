import { MOST_NAME_CHARACTERS, withDataCode } from '@earshot/pager/configuration.ts';
import { checkDataCode, CODE_ACTIONS, type CodeAction, type DataCode } from '@earshot/pager/data-codes.ts';
import { type ReactNode, useState } from 'react';
import { Button } from '../controls/button.tsx';
import { Field, Select } from '../controls/field.tsx';
import { Badge, Card } from '../controls/layout.tsx';
import { DraftDialog, type DraftProps, EditableItem } from './editing.tsx';
import styles from './pager.module.css';
import type { SettingsProps } from './setting-field.tsx';

const NEW_CODE: DataCode = { data: '', name: '', action: 'none' };

const ACTIONS: Record<CodeAction, { label: string; help: string }> = {
  none: { label: 'Only name it', help: 'The name shows in exchanges.' },
  stun: {
    label: 'Stun',
    help: 'No alerts, audio or answers until it is released. Anyone who knows the code can send it.',
  },
  release: { label: 'Release', help: 'Ends a stun.' },
  're-address': {
    label: 'Re-address',
    help: 'The new address follows this data, with as many digits as the old. Anyone who knows the code can send it.',
  },
};

export function DataCodeList({ configuration: { dataCodes }, onChange }: SettingsProps): ReactNode {
  const [editing, setEditing] = useState<{ code?: DataCode }>();
  const without = (code?: DataCode): DataCode[] => dataCodes.filter(({ data }) => data !== code?.data);
  return (
    <Card
      title="Data codes"
      summary="The CM1481's own stun, release and re-configure codes, and its key generator, are not published in Earshot's sources, and none is built in. Name your system's codes here; a bound code acts when it is sent to a watched Selcall address, with no key exchange."
      actions={
        <Button size="small" icon="plus" onClick={() => setEditing({})}>
          Add a code
        </Button>
      }
    >
      {dataCodes.length > 0 && (
        <ul className={styles.list}>
          {dataCodes.map((code) => (
            <EditableItem
              key={code.data}
              name={`code ${code.data}`}
              onEdit={() => setEditing({ code })}
              onRemove={() => onChange({ dataCodes: without(code) })}
            >
              <span className={styles.code}>{code.data}</span> <strong>{code.name}</strong>{' '}
              {code.action !== 'none' && <Badge colour="var(--warning)">{ACTIONS[code.action].label}</Badge>}
            </EditableItem>
          ))}
        </ul>
      )}
      {editing && (
        <DraftDialog
          title={editing.code ? 'Change the code' : 'Add a code'}
          initial={editing.code ?? NEW_CODE}
          Fields={DataCodeFields}
          onSave={(draft) => onChange({ dataCodes: withDataCode(without(editing.code), checkDataCode(draft)) })}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Card>
  );
}

function DataCodeFields({ draft, change, refusal }: DraftProps<DataCode>): ReactNode {
  return (
    <>
      <Field
        mono
        label="Data"
        help="What follows the B, without repeat tones."
        error={refusal}
        value={draft.data}
        onChange={(data) => change({ data })}
      />
      <Field label="Name" maxLength={MOST_NAME_CHARACTERS} value={draft.name} onChange={(name) => change({ name })} />
      <Select
        label="Action"
        help={ACTIONS[draft.action].help}
        value={draft.action}
        options={CODE_ACTIONS.map((action) => ({ value: action, label: ACTIONS[action].label }))}
        onChange={(action) => change({ action })}
      />
    </>
  );
}
