import { type Rule, RULE_KINDS, ruleInWords } from '@earshot/pager/rule.ts';
import { type ReactNode, useState } from 'react';
import { Button } from '../controls/button.tsx';
import { Badge, Card, Empty } from '../controls/layout.tsx';
import { EditableItem } from './editing.tsx';
import styles from './pager.module.css';
import { RuleDialog } from './rule-dialog.tsx';

interface RuleListProps {
  rules: readonly Rule[];
  /** May throw an `OptionError`. */
  onSave: (rule: Rule, old?: Rule) => void;
  onRemove: (rule: Rule) => void;
}

export function RuleList({ rules, onSave, onRemove }: RuleListProps): ReactNode {
  const [editing, setEditing] = useState<{ rule?: Rule }>();
  return (
    <Card
      title="Watch rules"
      actions={
        <Button size="small" icon="plus" onClick={() => setEditing({})}>
          Add a rule
        </Button>
      }
    >
      {rules.length === 0 ? (
        <Empty>Nothing is watched. Add a rule here, or press Watch on a row of the log.</Empty>
      ) : (
        <ul className={styles.list}>
          {rules.map((rule) => (
            <EditableItem
              key={ruleInWords(rule)}
              name={ruleInWords(rule)}
              onEdit={() => setEditing({ rule })}
              onRemove={() => onRemove(rule)}
            >
              <Badge>{RULE_KINDS[rule.kind].label}</Badge> <span className={styles.code}>{rule.value}</span>{' '}
              <strong>{rule.name}</strong> {rule.open && <span className={styles.note}>open code</span>}{' '}
              {!rule.voice && <span className={styles.note}>alert only</span>}
            </EditableItem>
          ))}
        </ul>
      )}
      {editing && (
        <RuleDialog
          rule={editing.rule}
          onSave={(rule) => onSave(rule, editing.rule)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Card>
  );
}
