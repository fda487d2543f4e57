import { Select } from '@earshot/ui/controls/field.tsx';
import type { ReactNode } from 'react';
import { setDecodeOptions, useSettings } from './store.ts';

const DIRECTIONS = [
  { value: 'outbound', label: 'From the site' },
  { value: 'inbound', label: 'From the radios' },
] as const;

interface DirectionSelectProps {
  label: string;
  help?: string;
  /** Called once the setting has changed. */
  onTurned?: () => void;
}

/** Sets which way P25 messages are read. */
export function DirectionSelect({ onTurned, ...labelling }: DirectionSelectProps): ReactNode {
  const isInbound = useSettings(({ decode }) => decode.p25Inbound);
  return (
    <Select
      {...labelling}
      value={isInbound ? 'inbound' : 'outbound'}
      options={DIRECTIONS}
      onChange={(direction) => {
        setDecodeOptions({ p25Inbound: direction === 'inbound' || undefined });
        onTurned?.();
      }}
    />
  );
}
