import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { Dialog, type DialogProps } from './dialog.tsx';

interface FormDialogProps extends Omit<DialogProps, 'actions'> {
  submitLabel?: string;
  /** It closes the dialog itself, if all is well. */
  onSubmit: () => void;
}

/** A dialog of fields, to be saved or cancelled. */
export function FormDialog({ submitLabel = 'Save', ...dialog }: FormDialogProps): ReactNode {
  const actions = (
    <>
      <Button onClick={dialog.onClose}>Cancel</Button>
      <Button type="submit" variant="primary">
        {submitLabel}
      </Button>
    </>
  );
  return <Dialog {...dialog} actions={actions} />;
}
