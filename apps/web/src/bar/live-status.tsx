import { IconButton } from '@earshot/ui/controls/button.tsx';
import { Select } from '@earshot/ui/controls/field.tsx';
import { LevelMeter } from '@earshot/ui/controls/level-meter.tsx';
import type { ReactNode } from 'react';
import { chooseDevice } from '../live/actions.ts';
import { useInputPreferences } from '../live/preferences.ts';
import { useLevel, useLive } from '../live/store.ts';
import { useSources } from '../sources/store.ts';
import styles from './bar.module.css';
import { Status } from './status.tsx';

const CHANNELS = [
  { value: 'mix', label: 'Both sides' },
  { value: 'left', label: 'Left' },
  { value: 'right', label: 'Right' },
] as const;

export function LiveStatus(): ReactNode {
  const { phase, feed, graph, devices = [], deviceId = '', trouble, hearing, advice } = useLive();
  const { channel, audible } = useInputPreferences();
  const source = useSources(({ sources }) => sources.find(({ id }) => id === graph?.sourceId));

  if (phase === 'starting') {
    return (
      <Status
        headline="Starting…"
        detail={feed === 'player' ? undefined : 'If the browser asks, allow it. The sound stays on this device.'}
      />
    );
  }
  const idle = feed === 'player' ? 'Playing' : 'Listening';
  const about = {
    demo: 'A demo made by Earshot’s own encoders, decoded as it plays.',
    replay: `${source?.name}, played as if live.`,
  };
  const warning = trouble ?? advice;
  // A select whose value is not among its options would show the first as chosen.
  const inputs = devices.some(({ id }) => id === deviceId)
    ? devices
    : [{ id: deviceId, label: 'Not connected' }, ...devices];
  return (
    <>
      <div className={styles.meter}>
        <Meter />
      </div>
      <Status
        headline={
          trouble ? (
            'Not hearing anything'
          ) : hearing ? (
            <span className={styles.hearing}>Hearing {hearing}</span>
          ) : (
            `${idle}; nothing to decode just now`
          )
        }
        detail={source?.kind === 'demo' || source?.kind === 'replay' ? about[source.kind] : undefined}
        warnings={warning ? [warning] : []}
      />
      {feed === 'player' ? (
        <div className={styles.volume}>
          <IconButton
            icon={audible ? 'speaker' : 'mute'}
            label={audible ? 'Turn the sound off' : 'Turn the sound on'}
            onClick={() => useInputPreferences.setState({ audible: !audible })}
          />
        </div>
      ) : (
        <div className={styles.controls}>
          {feed === 'device' && (
            <Select
              label="Input device"
              hideLabel
              className={styles.device}
              value={deviceId}
              options={inputs.map(({ id, label }) => ({ value: id, label }))}
              onChange={chooseDevice}
            />
          )}
          <Select
            label="Stereo side"
            hideLabel
            value={channel}
            options={CHANNELS}
            onChange={(chosen) => useInputPreferences.setState({ channel: chosen })}
          />
        </div>
      )}
    </>
  );
}

/** On its own, so that nothing else renders for every block. */
function Meter(): ReactNode {
  return <LevelMeter {...useLevel()} />;
}
