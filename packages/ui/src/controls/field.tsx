import { type ComponentProps, type ReactNode, useId } from 'react';
import { classNames } from '../class-names.ts';
import styles from './field.module.css';
import { Icon } from './icon.tsx';

interface Labelling {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  help?: ReactNode;
  /** Why the value is refused. */
  error?: string;
  className?: string;
}

interface ControlAttributes {
  id: string;
  'aria-describedby'?: string;
  'aria-invalid'?: boolean;
}

/** A label, help and an error around any control, which must take the attributes it is handed. */
function Labelled({
  label,
  hideLabel,
  help,
  error,
  className,
  children,
}: Labelling & { children: (attributes: ControlAttributes) => ReactNode }): ReactNode {
  const id = useId();
  const noteId = error || help ? `${id}-note` : undefined;
  return (
    <div className={classNames(styles.field, className)}>
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : styles.label}>
        {label}
      </label>
      {children({ id, 'aria-describedby': noteId, 'aria-invalid': error ? true : undefined })}
      {error && (
        <p id={noteId} role="alert" className={styles.error}>
          {error}
        </p>
      )}
      {!error && help && (
        <p id={noteId} className={styles.help}>
          {help}
        </p>
      )}
    </div>
  );
}

interface FieldProps extends Labelling, Omit<ComponentProps<'input'>, 'onChange'> {
  unit?: string;
  mono?: boolean;
  onChange: (value: string) => void;
}

export function Field({
  label,
  hideLabel,
  help,
  error,
  className,
  unit,
  mono,
  onChange,
  ...rest
}: FieldProps): ReactNode {
  return (
    <Labelled {...{ label, hideLabel, help, error, className }}>
      {(attributes) => (
        <div className={styles.box}>
          <input
            autoComplete="off"
            spellCheck={false}
            className={classNames(styles.control, mono && styles.mono, unit && styles.adorned)}
            onChange={({ target }) => onChange(target.value)}
            {...attributes}
            {...rest}
          />
          {unit && <span className={styles.adornment}>{unit}</span>}
        </div>
      )}
    </Labelled>
  );
}

interface SelectProps<T extends string> extends Labelling, Omit<ComponentProps<'select'>, 'onChange' | 'value'> {
  value: T;
  options: readonly (T | { readonly value: T; readonly label: string })[];
  onChange: (value: T) => void;
}

export function Select<T extends string>({
  label,
  hideLabel,
  help,
  error,
  className,
  options,
  onChange,
  ...rest
}: SelectProps<T>): ReactNode {
  const choices = options.map((option) => (typeof option === 'string' ? { value: option, label: option } : option));
  return (
    <Labelled {...{ label, hideLabel, help, error, className }}>
      {(attributes) => (
        <div className={styles.box}>
          <select
            className={classNames(styles.control, styles.select)}
            onChange={({ target }) => onChange(target.value as T)}
            {...attributes}
            {...rest}
          >
            {choices.map((choice) => (
              <option key={choice.value} value={choice.value}>
                {choice.label}
              </option>
            ))}
          </select>
          <span className={styles.adornment}>
            <Icon name="down" size={14} />
          </span>
        </div>
      )}
    </Labelled>
  );
}

interface SwitchProps {
  label: string;
  help?: ReactNode;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Switch({ label, help, checked, disabled, onChange }: SwitchProps): ReactNode {
  const id = useId();
  return (
    <div className={styles.switchRow}>
      <input
        id={id}
        type="checkbox"
        role="switch"
        className={styles.switch}
        checked={checked}
        aria-checked={checked}
        disabled={disabled}
        aria-describedby={help ? `${id}-note` : undefined}
        onChange={({ target }) => onChange(target.checked)}
      />
      <label htmlFor={id}>{label}</label>
      {help && (
        <p id={`${id}-note`} className={styles.help}>
          {help}
        </p>
      )}
    </div>
  );
}
