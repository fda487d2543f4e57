import { type Parameter, type TypedValues, Values } from '@earshot/protocols/encoder.ts';
import type { ReactNode } from 'react';
import { Field, Select, Switch } from '../controls/field.tsx';
import { FieldGrid } from '../controls/layout.tsx';
import { refusalOf } from '../refusal.ts';
import styles from './generator.module.css';

interface ParameterFormProps {
  parameters: readonly Parameter[];
  values: TypedValues;
  onChange: (values: TypedValues) => void;
}

/** A control for each of an encoder's parameters. An empty field means the fallback, which shows faintly in it. */
export function ParameterForm({ parameters, values, onChange }: ParameterFormProps): ReactNode {
  const control = (parameter: Parameter): ReactNode => (
    <Control
      key={parameter.name}
      parameter={parameter}
      value={values[parameter.name] ?? ''}
      onChange={(value) => onChange({ ...values, [parameter.name]: value })}
    />
  );
  const flags = parameters.filter(({ kind }) => kind === 'flag');
  return (
    <>
      <FieldGrid>{parameters.filter(({ kind }) => kind !== 'flag').map(control)}</FieldGrid>
      {flags.length > 0 && <div className={styles.flags}>{flags.map(control)}</div>}
    </>
  );
}

interface ControlProps {
  parameter: Parameter;
  value: string;
  onChange: (value: string) => void;
}

function Control({ parameter, value, onChange }: ControlProps): ReactNode {
  const { name, label, kind, fallback = '', choices = [], unit } = parameter;
  const help = sentence(parameter.help);
  if (kind === 'flag') {
    return (
      <Switch label={label} help={help} checked={value === 'true'} onChange={(on) => onChange(on ? 'true' : '')} />
    );
  }
  if (kind === 'choice') {
    const options = fallback === '' ? [{ value: '', label: 'Not set' }, ...choices] : choices;
    return <Select label={label} help={help} value={value || fallback} options={options} onChange={onChange} />;
  }
  const error = value === '' ? undefined : refusalOf(() => new Values([parameter], { [name]: value }));
  return <Field mono {...{ label, help, unit, error, value, onChange }} placeholder={fallback} />;
}

/** The help is written to follow a flag on the command line. */
function sentence(help: string): string {
  return help.charAt(0).toUpperCase() + help.slice(1) + (help.endsWith('.') ? '' : '.');
}
