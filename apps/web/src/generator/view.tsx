import { pocsagEncoder } from '@earshot/protocols/pocsag/encoder.ts';
import { ENCODERS } from '@earshot/protocols/registry.ts';
import { IMPAIRMENT_PARAMETERS } from '@earshot/simulator/impairments.ts';
import { Button } from '@earshot/ui/controls/button.tsx';
import { Columns } from '@earshot/ui/controls/columns.tsx';
import { Select } from '@earshot/ui/controls/field.tsx';
import { Card, Row, View } from '@earshot/ui/controls/layout.tsx';
import { Notice } from '@earshot/ui/controls/notice.tsx';
import { DecodedList } from '@earshot/ui/generator/decoded-list.tsx';
import { ParameterForm } from '@earshot/ui/generator/parameter-form.tsx';
import { SavedPages } from '@earshot/ui/generator/saved-pages.tsx';
import { VoicePicker } from '@earshot/ui/generator/voice-picker.tsx';
import type { ReactNode } from 'react';
import { OutputSelect } from '../output/output-select.tsx';
import { stopPlaying, usePlaying } from '../output/player.ts';
import {
  decodeSignal,
  inspectSignal,
  keepPage,
  pageName,
  playSignal,
  removePage,
  saveSignal,
  sendPage,
  SIGNAL,
} from './actions.ts';
import { afterTyping } from './form.ts';
import { MOST_RECORDING_SECONDS } from './request.ts';
import { edit, useGenerator, useSavedPages } from './store.ts';

export default function GeneratorView(): ReactNode {
  const impairments = useGenerator((state) => state.impairments);
  return (
    <View
      title="Generator"
      summary="Every signal that Earshot decodes, for testing your own receivers. Put it on the air only where you may."
    >
      <Columns
        left={<SignalCard />}
        right={
          <>
            <SendCard />
            <Card title="Impairments">
              <ParameterForm
                parameters={IMPAIRMENT_PARAMETERS}
                values={impairments}
                onChange={(values) => edit({ impairments: values })}
              />
            </Card>
            <PagesCard />
          </>
        }
      />
    </View>
  );
}

function SignalCard(): ReactNode {
  const { encoder, forms, voice } = useGenerator();
  return (
    <Card title="Signal">
      <Select
        label="Protocol"
        value={encoder.name}
        options={ENCODERS.map(({ name, title }) => ({ value: name, label: title }))}
        onChange={(chosen) => edit({ encoder: ENCODERS.find(({ name }) => name === chosen) ?? encoder })}
      />
      <ParameterForm
        key={encoder.name}
        parameters={encoder.parameters}
        values={forms[encoder.name]}
        onChange={(values) =>
          edit({ forms: { ...forms, [encoder.name]: afterTyping(encoder, forms[encoder.name], values) } })
        }
      />
      {encoder.takesVoice && (
        <VoicePicker file={voice} mostSeconds={MOST_RECORDING_SECONDS} onChange={(file) => edit({ voice: file })} />
      )}
    </Card>
  );
}

function SendCard(): ReactNode {
  const { isBusy, refusal, decoded } = useGenerator();
  const isPlaying = usePlaying(({ name }) => name === SIGNAL);
  return (
    <Card title="Send" actions={<output>{isBusy && 'Working…'}</output>}>
      <OutputSelect label="Output" />
      <Row>
        <Button variant="primary" icon={isPlaying ? 'stop' : 'play'} onClick={isPlaying ? stopPlaying : playSignal}>
          {isPlaying ? 'Stop playing' : 'Play'}
        </Button>
        <Button icon="download" onClick={saveSignal}>
          Save as WAV
        </Button>
        <Button icon="check" onClick={decodeSignal}>
          Decode now
        </Button>
        <Button icon="wave" onClick={inspectSignal}>
          Show in Monitor
        </Button>
      </Row>
      {refusal && <Notice severity="error">{refusal}</Notice>}
      {decoded && <DecodedList records={decoded} />}
    </Card>
  );
}

function PagesCard(): ReactNode {
  const { pages } = useSavedPages();
  const isPocsag = useGenerator(({ encoder }) => encoder === pocsagEncoder);
  const sending = usePlaying(({ name }) => pages.findIndex((_, position) => pageName(position) === name));
  if (!isPocsag && pages.length === 0) return null;
  return (
    <SavedPages
      pages={pages}
      sending={sending}
      onSend={sendPage}
      onRemove={removePage}
      onAdd={isPocsag ? keepPage : undefined}
    />
  );
}
