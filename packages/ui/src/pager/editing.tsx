// What the lists of rules and of data codes have in common.
import { type ComponentType, type ReactNode, useState } from 'react';
import { IconButton } from '../controls/button.tsx';
import { FormDialog } from '../controls/form-dialog.tsx';
import { refusalOf } from '../refusal.ts';
import styles from './pager.module.css';

interface EditableItemProps {
  /** Completes its buttons' labels. */
  name: string;
  onEdit: () => void;
  onRemove: () => void;
  children: ReactNode;
}

export function EditableItem({ name, onEdit, onRemove, children }: EditableItemProps): ReactNode {
  return (
    <li className={styles.item}>
      <p className={`${styles.words} ${styles.line}`}>{children}</p>
      <IconButton icon="edit" size="small" label={`Change ${name}`} onClick={onEdit} />
      <IconButton icon="trash" size="small" label={`Remove ${name}`} onClick={onRemove} />
    </li>
  );
}

export interface DraftProps<T> {
  draft: T;
  change: (part: Partial<T>) => void;
  /** Why it could not be saved, until the next change. */
  refusal?: string;
}

interface DraftDialogProps<T> {
  title: string;
  initial: T;
  /** May throw an `OptionError`, and the dialog then stays open. */
  onSave: (draft: T) => void;
  onClose: () => void;
  Fields: ComponentType<DraftProps<T>>;
}

export function DraftDialog<T>({ title, initial, onSave, onClose, Fields }: DraftDialogProps<T>): ReactNode {
  const [{ draft, refusal }, setState] = useState<{ draft: T; refusal?: string }>({ draft: initial });
  function onSubmit(): void {
    const reason = refusalOf(() => onSave(draft));
    if (reason === undefined) onClose();
    else setState({ draft, refusal: reason });
  }
  return (
    <FormDialog {...{ title, onClose, onSubmit }}>
      <Fields draft={draft} refusal={refusal} change={(part) => setState({ draft: { ...draft, ...part } })} />
    </FormDialog>
  );
}
