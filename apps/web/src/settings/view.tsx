import { TOLERANCE_PERCENT } from '@earshot/protocols/long-tones/decoder.ts';
import { CHARSETS, DEFAULT_CHARSET } from '@earshot/protocols/pocsag/charsets.ts';
import { FORMATS } from '@earshot/protocols/records.ts';
import { Button, FileButton } from '@earshot/ui/controls/button.tsx';
import { Select, Switch } from '@earshot/ui/controls/field.tsx';
import { Card, FieldGrid, View } from '@earshot/ui/controls/layout.tsx';
import { Tabs } from '@earshot/ui/controls/tabs.tsx';
import type { ReactNode } from 'react';
import { download } from '../download.ts';
import { messageOf } from '../error-message.ts';
import { KeepingSettings } from '../log/keeping-settings.tsx';
import { announce, announceProblem } from '../notices/store.ts';
import { toVersionedJson } from '../storage/versioned.ts';
import { DirectionSelect } from './direction-select.tsx';
import { DEFAULT_SETTINGS, type Settings, SETTINGS_FORMAT } from './format.ts';
import { SelcallCard } from './selcall-card.tsx';
import { readSettingsFile } from './settings-file.ts';
import { setDecodeOptions, useSettings } from './store.ts';
import styles from './view.module.css';

const THEMES = [
  { value: 'system', label: 'System' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
] as const;

const TOLERANCES_PERCENT = Array.from(
  { length: Math.round(10 * TOLERANCE_PERCENT.most) },
  (_, step) => (step + 1) / 10,
);

export default function SettingsView(): ReactNode {
  const { theme, decode } = useSettings();
  const { tolerancePercent = TOLERANCE_PERCENT.usual } = decode;
  // A settings file may hold a value between the steps.
  const tolerances = [...new Set([...TOLERANCES_PERCENT, tolerancePercent])].sort((a, b) => a - b);
  return (
    <View
      title="Settings"
      summary="Nothing here has to be set. Changes apply to what is decoded from now on."
      className={styles.view}
      actions={
        <>
          <Button icon="download" onClick={save}>
            Save to a file
          </Button>
          <FileButton icon="upload" accept=".json,.txt" onFiles={([file]) => void load(file)}>
            Load a file
          </FileButton>
          <Button
            variant="quiet"
            onClick={() => replaceSettings(DEFAULT_SETTINGS, 'The settings are back to automatic.')}
          >
            Reset
          </Button>
        </>
      }
    >
      <ProtocolsCard />
      <SelcallCard />
      <Card title="Paging and trunking">
        <FieldGrid>
          <Select
            label="POCSAG character set"
            help="National letters take the place of [ \ ] { | } and others."
            value={decode.charset ?? DEFAULT_CHARSET}
            options={CHARSETS}
            onChange={(charset) => setDecodeOptions({ charset: charset === DEFAULT_CHARSET ? undefined : charset })}
          />
          <Select
            label="Paging tone tolerance"
            help="How far a tone may lie from a table's entry and still match it."
            value={String(tolerancePercent)}
            options={tolerances.map((percent) => ({ value: String(percent), label: `±${percent} %` }))}
            onChange={(percent) => setDecodeOptions({ tolerancePercent: Number(percent) })}
          />
          <DirectionSelect label="P25 direction" help="The same bits mean other messages on the uplink." />
        </FieldGrid>
      </Card>
      <KeepingSettings />
      <Card title="Appearance">
        <Tabs
          label="Theme"
          value={theme}
          options={THEMES}
          onChange={(chosen) => useSettings.setState({ theme: chosen })}
        />
      </Card>
    </View>
  );
}

function ProtocolsCard(): ReactNode {
  const all = [...FORMATS.keys()];
  const chosen = useSettings(({ decode }) => decode.protocols) ?? all;
  function choose(protocol: string, on: boolean): void {
    const protocols = all.filter((name) => (name === protocol ? on : chosen.includes(name)));
    // All of them is stored as no choice, so that it takes in the protocols of later releases.
    setDecodeOptions({ protocols: protocols.length === all.length ? undefined : protocols });
  }
  return (
    <Card title="Protocols" summary="Turn off what you do not want in the log.">
      <div className={styles.protocols}>
        {[...FORMATS.values()].map(({ protocol, title }) => (
          <Switch
            key={protocol}
            label={title}
            checked={chosen.includes(protocol)}
            disabled={chosen.every((name) => name === protocol)}
            onChange={(on) => choose(protocol, on)}
          />
        ))}
      </div>
    </Card>
  );
}

function save(): void {
  const json = toVersionedJson(SETTINGS_FORMAT, useSettings.getState());
  download('earshot-settings.json', new Blob([json], { type: 'application/json' }));
}

async function load(file: File): Promise<void> {
  try {
    replaceSettings(await readSettingsFile(file), `Loaded the settings in ${file.name}.`);
  } catch (error) {
    announceProblem(`${file.name} was not loaded, and nothing has changed. ${messageOf(error)}`);
  }
}

function replaceSettings(settings: Settings, sentence: string): void {
  const before = useSettings.getState();
  useSettings.setState(settings, true);
  announce(sentence, { label: 'Undo', run: () => useSettings.setState(before, true) });
}
