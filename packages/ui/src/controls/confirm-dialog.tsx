import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';

interface ConfirmDialogProps {
  title: string;
  onConfirm: () => void;
  /** Called after either answer. */
  onClose: () => void;
  children: ReactNode;
}

/** Asks before something is deleted for good. */
export function ConfirmDialog({ title, onConfirm, onClose, children }: ConfirmDialogProps): ReactNode {
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="danger" type="submit" icon="trash">
        Delete
      </Button>
    </>
  );
  const onSubmit = (): void => {
    onConfirm();
    onClose();
  };
  return (
    <Dialog {...{ title, actions, onClose, onSubmit }}>
      <p>{children}</p>
    </Dialog>
  );
}
