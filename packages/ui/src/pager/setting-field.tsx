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

const NUMBER_WORDS = {
  alerts: { label: 'Number of alerts', help: 'Beeps for a call, up to 15. 0 silences every beep.' },
  muteResetSeconds: {
    label: 'Timed mute reset',
    unit: 's',
    help: 'Quiet after this long without a voice. 0 is never.',
  },
  voiceWaitSeconds: {
    label: 'Wait for a voice',
    unit: 's',
    help: 'After the call, and after each pause. 0 keeps none.',
  },
};

export function NumberSetting({
  name,
  configuration,
  onChange,
}: SettingsProps & { name: keyof typeof RANGES }): ReactNode {
  const words = NUMBER_WORDS[name];
  const parameter = { ...words, name, kind: 'number', range: RANGES[name], whole: true, required: true } as const;
  return (
    <SettingField
      {...words}
      value={String(configuration[name])}
      onChange={(typed) => onChange({ [name]: new Values([parameter], { [name]: typed }).number(name) })}
    />
  );
}
