import { checkTranspondAddress } from '@earshot/pager/configuration.ts';
import { MOST_VOICE_SECONDS } from '@earshot/pager/voice-keeping.ts';
import { type ReactNode, useState } from 'react';
import { Button } from '../controls/button.tsx';
import { ConfirmDialog } from '../controls/confirm-dialog.tsx';
import { Select, Switch } from '../controls/field.tsx';
import { Card } from '../controls/layout.tsx';
import styles from './pager.module.css';
import { NumberSetting, SettingField, type SettingsProps } from './setting-field.tsx';

const PERMISSION_NOTES = {
  granted: undefined,
  default: 'The browser will ask for permission.',
  denied: "The browser blocks notifications from this page. Allow them in the page's site settings.",
  unsupported: 'This browser shows none, unless perhaps Earshot is installed as an app.',
};

interface AlertsCardProps extends SettingsProps {
  permission: keyof typeof PERMISSION_NOTES;
  onTest: () => void;
}

export function AlertsCard({ permission, onTest, ...settings }: AlertsCardProps): ReactNode {
  const { configuration, onChange } = settings;
  return (
    <Card
      title="Alerts and muting"
      actions={
        <Button size="small" icon="bell" disabled={configuration.alerts === 0} onClick={onTest}>
          Test the alert
        </Button>
      }
    >
      <div className={styles.fields}>
        <NumberSetting {...settings} name="alerts" />
        <NumberSetting {...settings} name="muteResetSeconds" />
        <Select
          label="Start-up state"
          value={configuration.startUp}
          options={[
            { value: 'quiet', label: 'Quiet' },
            { value: 'open', label: 'Open' },
          ]}
          onChange={(startUp) => onChange({ startUp })}
        />
        <Switch
          label="Browser notification"
          help={PERMISSION_NOTES[permission]}
          checked={configuration.notify && permission === 'granted'}
          disabled={permission === 'denied' || permission === 'unsupported'}
          onChange={(notify) => onChange({ notify })}
        />
      </div>
    </Card>
  );
}

interface VoiceCardProps extends SettingsProps {
  count: number;
  bytes: number;
  mostBytes: number;
  onDeleteAll: () => void;
}

export function VoiceCard({ count, bytes, mostBytes, onDeleteAll, ...settings }: VoiceCardProps): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  return (
    <Card
      title="Kept voice"
      actions={
        count > 0 && (
          <Button size="small" variant="danger" icon="trash" onClick={() => setIsAsking(true)}>
            Delete all voices
          </Button>
        )
      }
    >
      <div className={styles.fields}>
        <NumberSetting {...settings} name="voiceWaitSeconds" />
        <p className={styles.note}>
          {count} kept on this device, in {(bytes / 1e6).toFixed(1)} of {mostBytes / 1e6} MB; beyond that the oldest go.
          A call keeps up to {MOST_VOICE_SECONDS / 60} minutes.
        </p>
      </div>
      {isAsking && (
        <ConfirmDialog title="Delete every kept voice?" onConfirm={onDeleteAll} onClose={() => setIsAsking(false)}>
          The records stay. This cannot be undone.
        </ConfirmDialog>
      )}
    </Card>
  );
}

/** The children choose the output. */
export function TranspondCard({
  configuration,
  onChange,
  children,
}: SettingsProps & { children: ReactNode }): ReactNode {
  return (
    <Card
      title="Transpond"
      summary="Answers an individual Selcall in its own tone set. A group call is never answered."
    >
      <div className={styles.fields}>
        <Select
          label="Answer with"
          value={configuration.transpond}
          options={[
            { value: 'off', label: 'Nothing' },
            { value: 'address', label: 'An address' },
            { value: 'beep', label: 'A beep (tone F)' },
          ]}
          onChange={(transpond) => onChange({ transpond })}
        />
        {configuration.transpond === 'address' && (
          <SettingField
            label="Transpond address"
            help="Repeat tones are put in for you."
            value={configuration.transpondAddress}
            onChange={(typed) => onChange({ transpondAddress: checkTranspondAddress(typed) })}
          />
        )}
        {configuration.transpond !== 'off' && children}
      </div>
    </Card>
  );
}
