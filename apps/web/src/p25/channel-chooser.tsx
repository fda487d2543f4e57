import { Field } from '@earshot/ui/controls/field.tsx';
import { Empty, FieldGrid } from '@earshot/ui/controls/layout.tsx';
import { Notice } from '@earshot/ui/controls/notice.tsx';
import { SpectrumChooser } from '@earshot/ui/site/spectrum-chooser.tsx';
import { wrap } from 'comlink';
import { type ReactNode, useEffect, useState } from 'react';
import { messageOf } from '../error-message.ts';
import type { Source } from '../sources/source.ts';
import type { Surveyed, SurveyWorker } from './survey.worker.ts';

interface Props {
  source: Source;
  offsetHz: number;
  onChoose: (offsetHz: number) => void;
}

/** Shows an IQ recording's spectrum, and lets the user pick the channel to decode. */
export default function ChannelChooser({ source, offsetHz, onChoose }: Props): ReactNode {
  const surveyed = useSurvey(source);
  // What is being typed, which need not be a number yet.
  const [typed, setTyped] = useState<string>();
  if (!surveyed) return <Empty>Measuring the spectrum…</Empty>;
  if ('problem' in surveyed) return <Notice severity="error">{surveyed.problem}</Notice>;
  const edgeKhz = surveyed.survey.rateHz / 2000;
  const isInside = (text: string): boolean => Math.abs(Number(text)) <= edgeKhz;

  function type(text: string): void {
    setTyped(text);
    if (isInside(text)) onChoose(Math.round(1000 * Number(text)));
  }

  function pick(hz: number): void {
    setTyped(undefined);
    onChoose(hz);
  }

  return (
    <>
      <SpectrumChooser {...surveyed} offsetHz={offsetHz} onChoose={pick} />
      <FieldGrid>
        <Field
          label="Offset from the centre"
          unit="kHz"
          value={typed ?? String(offsetHz / 1000)}
          onChange={type}
          help="Within 5 kHz is close enough."
          error={
            typed === undefined || typed === '-' || isInside(typed)
              ? undefined
              : `Give a number from -${edgeKhz} to ${edgeKhz}.`
          }
        />
      </FieldGrid>
    </>
  );
}

function useSurvey({ file, neighbours, reading }: Source): Surveyed | { problem: string } | undefined {
  const [result, setResult] = useState<Surveyed | { problem: string }>();
  const { rateHz, iqType } = reading ?? {};
  useEffect(() => {
    if (!file) return undefined;
    const worker = new Worker(new URL('./survey.worker.ts', import.meta.url), { type: 'module' });
    worker.onerror = () => setResult({ problem: 'The spectrum could not be measured. Reload the page and try again.' });
    wrap<SurveyWorker>(worker)
      .survey(file, neighbours, { rateHz, iqType, iq: true })
      .then(setResult, (error: unknown) => setResult({ problem: messageOf(error) }));
    return () => worker.terminate();
  }, [file, neighbours, rateHz, iqType]);
  return result;
}
