import { Button } from '@earshot/ui/controls/button.tsx';
import type { ReactNode } from 'react';
import { openView } from '../app/navigation.ts';
import { silenceAlert } from './controls.ts';
import { useCallMemory, useConfiguration } from './store.ts';

/** The CM1481's call lamp, in sight from every view. Pressing it also stops the beeps. */
export function PagerBadge(): ReactNode {
  const count = useCallMemory(({ calls }) => calls.length);
  const isStunned = useConfiguration(({ stunned }) => stunned);
  if (count === 0 && !isStunned) return null;
  const open = (): void => {
    silenceAlert();
    openView('pager');
  };
  return (
    <Button size="small" variant={isStunned ? 'danger' : 'primary'} icon={isStunned ? 'lock' : 'bell'} onClick={open}>
      {isStunned ? 'Stunned' : `${count} ${count === 1 ? 'call' : 'calls'}`}
    </Button>
  );
}
