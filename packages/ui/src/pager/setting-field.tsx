import { type Configuration, RANGES } from '@earshot/pager/configuration.ts';
import { Values } from '@earshot/protocols/encoder.ts';
import { type ReactNode, useState } from 'react';
import { Field } from '../controls/field.tsx';
import { refusalOf } from '../refusal.ts';

export interface SettingsProps {
  configuration: Configuration;
  onChange: (change: Partial<Configuration>) => void;
}

interface SettingFieldProps {
  label: string;
  help: string;
  unit?: string;
  value: string;
  /** May throw an `OptionError`, and the setting then keeps its value. */
  onChange: (typed: string) => void;
}

/** Takes effect when it is left, or with Enter: the "1" on the way to "120" must not shut the audio. */
export function SettingField({ value, onChange, ...rest }: SettingFieldProps): ReactNode {
  const [draft, setDraft] = useState<{ typed: string; over: string; refusal?: string }>();
  const shown = draft?.over === value ? draft : undefined;
  const commit = (): void => {
    if (!shown) return;
    const refusal = refusalOf(() => onChange(shown.typed));
    setDraft(refusal === undefined ? undefined : { ...shown, refusal });
  };
  return (
    <Field
      {...rest}
      mono
      value={shown?.typed ?? value}
      error={shown?.refusal}
      onChange={(typed) => setDraft({ typed, over: value })}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}

interface NumberSettingProps extends SettingsProps, Pick<SettingFieldProps, 'label' | 'help' | 'unit'> {
  name: keyof typeof RANGES;
}

export function NumberSetting({ name, configuration, onChange, ...words }: NumberSettingProps): ReactNode {
  const parameter = { ...words, name, kind: 'number', range: RANGES[name], whole: true, required: true } as const;
  return (
    <SettingField
      {...words}
      value={String(configuration[name])}
      onChange={(typed) => onChange({ [name]: new Values([parameter], { [name]: typed }).number(name) })}
    />
  );
}
