import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { classNames } from '../class-names.ts';
import { IconButton } from './button.tsx';
import styles from './dialog.module.css';

export interface DialogProps {
  title: string;
  wide?: boolean;
  /** Buttons for the foot. */
  actions?: ReactNode;
  onClose: () => void;
  /** Called for Enter in a field, and for a button of type "submit". */
  onSubmit?: () => void;
  children: ReactNode;
}

/** Modal for as long as it is rendered. Focus starts in its first field, and goes back where it was. */
export function Dialog({ title, wide, actions, onClose, onSubmit, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('input:not([hidden]), select, textarea')?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      aria-labelledby={titleId}
      className={classNames(styles.dialog, wide && styles.wide)}
      onCancel={(event) => {
        // A file picker inside the dialog sends the same event.
        if (event.target === event.currentTarget) onClose();
      }}
    >
      <form
        noValidate
        className={styles.form}
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <div className={styles.head}>
          <h2 id={titleId}>{title}</h2>
          <IconButton icon="close" label="Close" onClick={onClose} />
        </div>
        <div className={styles.body}>{children}</div>
        {actions && <div className={styles.foot}>{actions}</div>}
      </form>
    </dialog>
  );
}
