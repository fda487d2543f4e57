import type { Call } from '@earshot/pager/call-memory.ts';
import type { Configuration } from '@earshot/pager/configuration.ts';
import { Button, FileButton, IconButton } from '@earshot/ui/controls/button.tsx';
import { Columns } from '@earshot/ui/controls/columns.tsx';
import { View } from '@earshot/ui/controls/layout.tsx';
import { CallList } from '@earshot/ui/pager/call-list.tsx';
import { DataCodeList } from '@earshot/ui/pager/data-code-list.tsx';
import { RuleList } from '@earshot/ui/pager/rule-list.tsx';
import { AlertsCard, TranspondCard, VoiceCard } from '@earshot/ui/pager/setting-cards.tsx';
import { StatusCard } from '@earshot/ui/pager/status-card.tsx';
import type { ReactNode } from 'react';
import { download } from '../download.ts';
import { messageOf } from '../error-message.ts';
import { useLive } from '../live/store.ts';
import { announce, announceProblem } from '../notices/store.ts';
import { OutputSelect } from '../output/output-select.tsx';
import { readConfiguration, writeConfiguration } from './configuration-file.ts';
import { setMode, silenceAlert, testAlert } from './controls.ts';
import { ExchangesCard } from './exchanges-card.tsx';
import { VoiceButtonFor } from './kept-voice-button.tsx';
import { deleteVoices, MOST_VOICE_BYTES, useKeptVoices } from './kept-voices.ts';
import { askToNotify, useNotificationPermission } from './notifications.ts';
import { useCallMemory, useConfiguration, usePagerStatus } from './store.ts';
import { saveRule } from './watch-record.ts';

export default function PagerView(): ReactNode {
  const configuration = useConfiguration();
  const { permission } = useNotificationPermission();
  const { calls } = useCallMemory();
  const voices = [...useKeptVoices().voices.values()];
  const settings = { configuration, onChange: configure };
  return (
    <View
      title="Pager"
      summary="Alerts, opens the audio and keeps the voice when a call matches a rule, whichever view is open."
      actions={
        <>
          <Button icon="download" onClick={() => download('earshot-pager.json', writeConfiguration(configuration))}>
            Save configuration
          </Button>
          <FileButton icon="upload" accept=".json,application/json" onFiles={([file]) => void load(file)}>
            Load configuration
          </FileButton>
        </>
      }
    >
      <Columns
        left={
          <>
            <Status />
            <CallList calls={calls} voiceOf={(call) => <Voice call={call} />} onClear={clearCalls} />
            <RuleList
              rules={configuration.rules}
              onSave={saveRule}
              onRemove={(rule) => configure({ rules: configuration.rules.filter((other) => other !== rule) })}
            />
            <ExchangesCard />
          </>
        }
        right={
          <>
            <AlertsCard {...settings} permission={permission} onTest={testAlert} />
            <VoiceCard
              {...settings}
              count={voices.length}
              bytes={voices.reduce((sum, { wav }) => sum + wav.size, 0)}
              mostBytes={MOST_VOICE_BYTES}
              onDeleteAll={() => void deleteVoices(voices.map(({ key }) => key))}
            />
            <TranspondCard {...settings}>
              <OutputSelect label="Answer on" />
            </TranspondCard>
            <DataCodeList {...settings} />
          </>
        }
      />
    </View>
  );
}

function Status(): ReactNode {
  const { mode, secondsLeft, isAlerting = false } = usePagerStatus();
  const { stunned, playInput } = useConfiguration();
  const isMicrophone = useLive(({ graph }) => graph?.isMicrophone);
  return (
    <StatusCard
      {...{ mode, secondsLeft, isAlerting, isMicrophone, playInput }}
      isStunned={stunned}
      onPlayInput={(plays) => configure({ playInput: plays })}
      onMode={setMode}
      onSilence={silenceAlert}
      onRelease={() => configure({ stunned: false })}
    />
  );
}

function Voice({ call }: { call: Call }): ReactNode {
  const voice = useKeptVoices(({ voices }) => voices.get(call.key));
  if (!voice) return null;
  const name = `voice-${new Date(call.heardAtMs).toISOString().slice(0, 19).replaceAll(':', '')}Z.wav`;
  return (
    <>
      <VoiceButtonFor voiceKey={call.key} />
      <IconButton icon="download" size="small" label="Save the kept voice" onClick={() => download(name, voice.wav)} />
    </>
  );
}

function configure(change: Partial<Configuration>): void {
  useConfiguration.setState(change);
  if (change.notify) void askToNotify();
}

function clearCalls(cleared: readonly Call[]): void {
  silenceAlert();
  useCallMemory.setState(({ calls }) => ({ calls: calls.filter((call) => !cleared.includes(call)) }));
}

async function load(file: File): Promise<void> {
  try {
    const loaded = await readConfiguration(file);
    const before = useConfiguration.getState();
    useConfiguration.setState(loaded, true);
    announce(`The pager's configuration is now that of ${file.name}.`, {
      label: 'Undo',
      run: () => useConfiguration.setState(before, true),
    });
  } catch (error) {
    announceProblem(`${file.name} was not loaded, and nothing has changed. ${messageOf(error)}`);
  }
}
