import { localDateAndClock } from '@earshot/logbook/wording.ts';
import type { ReactNode } from 'react';
import { Field } from '../controls/field.tsx';

interface TimeFieldProps {
  label: string;
  help?: string;
  className?: string;
  initialMs?: number;
  /** Undefined while the field is empty or half filled. */
  onChange: (timeMs: number | undefined) => void;
}

/** A local date and time, to the second. */
export function TimeField({ initialMs, onChange, ...rest }: TimeFieldProps): ReactNode {
  return (
    <Field
      {...rest}
      type="datetime-local"
      step={1}
      defaultValue={initialMs === undefined ? '' : localDateAndClock(new Date(initialMs)).replace(' ', 'T')}
      onChange={(typed) => onChange(Date.parse(typed) || undefined)}
    />
  );
}
