import { MOST_NAME_CHARACTERS } from '@earshot/pager/configuration.ts';
import { checkRule, type Rule, RULE_KIND_NAMES, RULE_KINDS } from '@earshot/pager/rule.ts';
import type { ReactNode } from 'react';
import { Field, Select, Switch } from '../controls/field.tsx';
import { Notice } from '../controls/notice.tsx';
import { DraftDialog, type DraftProps } from './editing.tsx';

const NEW_RULE: Rule = { kind: 'selcall', value: '', name: '', voice: true, open: false };

interface RuleDialogProps {
  /** Absent for a new one. */
  rule?: Rule;
  onSave: (rule: Rule) => void;
  onClose: () => void;
}

export function RuleDialog({ rule, onSave, onClose }: RuleDialogProps): ReactNode {
  return (
    <DraftDialog
      title={rule ? 'Change the rule' : 'Add a rule'}
      initial={rule ?? NEW_RULE}
      onSave={(draft) => onSave(checkRule(draft))}
      onClose={onClose}
      Fields={RuleFields}
    />
  );
}

function RuleFields({ draft, change, refusal }: DraftProps<Rule>): ReactNode {
  const { field, help, example } = RULE_KINDS[draft.kind];
  return (
    <>
      <Select
        label="Watch for"
        help={field ? undefined : help}
        value={draft.kind}
        options={RULE_KIND_NAMES.map((kind) => ({ value: kind, label: RULE_KINDS[kind].label }))}
        onChange={(kind) => change({ kind, voice: RULE_KINDS[kind].voice })}
      />
      {field ? (
        <Field
          mono
          label={field}
          help={help}
          placeholder={example}
          error={refusal}
          value={draft.value}
          onChange={(value) => change({ value })}
        />
      ) : (
        refusal && <Notice severity="error">{refusal}</Notice>
      )}
      <Field
        label="Name"
        help="Optional. Shown with each call."
        maxLength={MOST_NAME_CHARACTERS}
        value={draft.name}
        onChange={(name) => change({ name })}
      />
      <Switch
        label="A voice follows"
        help="The call opens the audio, and its voice is kept."
        checked={draft.voice}
        onChange={(voice) => change({ voice })}
      />
      {draft.kind === 'selcall' && (
        <Switch
          label="Open code"
          help="The suffix and the data need only begin as given. A closed code must also end there."
          checked={draft.open}
          onChange={(open) => change({ open })}
        />
      )}
    </>
  );
}
