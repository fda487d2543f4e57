import type { Mode } from '@earshot/pager/state.ts';
import type { ReactNode } from 'react';
import { Button } from '../controls/button.tsx';
import { Switch } from '../controls/field.tsx';
import { Icon } from '../controls/icon.tsx';
import { Card, Row } from '../controls/layout.tsx';
import { Notice } from '../controls/notice.tsx';
import styles from './pager.module.css';

const STATES = {
  off: { word: 'Off', icon: 'bell', sentence: 'Press Listen. The pager also acts on the demo and on played files.' },
  quiet: { word: 'Quiet', icon: 'mute', sentence: 'Waiting for a call.' },
  open: { word: 'Open', icon: 'speaker', sentence: 'Until a remote reset, or until you press Quiet.' },
  stunned: { word: 'Stunned', icon: 'lock', sentence: 'An over-air command has stopped all alerts and audio.' },
} as const;

interface StatusCardProps {
  /** Absent while nothing is being listened to. */
  mode?: Mode;
  secondsLeft?: number;
  isStunned: boolean;
  isAlerting: boolean;
  /** Absent while nothing is being listened to. */
  isMicrophone?: boolean;
  playInput: boolean;
  onPlayInput: (playInput: boolean) => void;
  onMode: (mode: Mode) => void;
  onSilence: () => void;
  onRelease: () => void;
}

export function StatusCard(props: StatusCardProps): ReactNode {
  const { mode, secondsLeft, isStunned, isAlerting, isMicrophone, playInput } = props;
  const state = isStunned ? 'stunned' : (mode ?? 'off');
  const { word, icon, sentence } = STATES[state];
  return (
    <Card title="State">
      <div className={styles.status}>
        <span className={styles.lamp} data-state={state}>
          <Icon name={icon} size={24} />
        </span>
        <div className={styles.reading}>
          <output aria-label="Pager state" className={styles.state}>
            {word}
          </output>
          <p className={styles.note}>
            {state === 'open' && secondsLeft !== undefined
              ? `Quiet in ${secondsLeft} s, unless someone speaks.`
              : sentence}
          </p>
        </div>
        <Row>
          {isAlerting && <Button onClick={props.onSilence}>Silence</Button>}
          {isStunned && <Button onClick={props.onRelease}>Release</Button>}
          {mode && (
            <Button
              icon={mode === 'open' ? 'mute' : 'speaker'}
              onClick={() => props.onMode(mode === 'open' ? 'quiet' : 'open')}
            >
              {mode === 'open' ? 'Quiet' : 'Open'}
            </Button>
          )}
        </Row>
      </div>
      <Switch
        label="Play the radio's audio while Open"
        help={isMicrophone === false ? 'This source plays by itself, so Quiet does not mute it.' : undefined}
        checked={playInput}
        onChange={props.onPlayInput}
      />
      {isMicrophone && (
        <Notice severity={playInput ? 'warning' : 'info'}>
          {playInput
            ? 'Feedback: a microphone that hears the loudspeakers will howl. Use headphones, or a cable from the radio.'
            : 'The audio is held back, because a microphone would feed back. With headphones or a cable, switch it on.'}
        </Notice>
      )}
    </Card>
  );
}
