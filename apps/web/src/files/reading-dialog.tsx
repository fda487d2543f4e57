import { readFileName } from '@earshot/receiver/recordings/file-name.ts';
import { Field, Select, Switch } from '@earshot/ui/controls/field.tsx';
import { FormDialog } from '@earshot/ui/controls/form-dialog.tsx';
import { FieldGrid } from '@earshot/ui/controls/layout.tsx';
import { lazy, type ReactNode, Suspense, useMemo, useState } from 'react';
import type { Reading, Source } from '../sources/source.ts';
import { useSources } from '../sources/store.ts';
import { rereadFile } from './queue.ts';
import { parseRate, toLocalInput } from './reading-form.ts';

const ChannelChooser = lazy(() => import('../p25/channel-chooser.tsx'));

const SIDES = [
  { value: 'both', label: 'Each side on its own' },
  { value: 'left', label: 'Left only' },
  { value: 'right', label: 'Right only' },
  { value: 'mix', label: 'Both sides mixed' },
] as const;

const IQ_TYPES = [
  { value: 'cu8', label: '8-bit unsigned (rtl_sdr)' },
  { value: 'cs8', label: '8-bit signed (HackRF)' },
  { value: 'cs16', label: '16-bit signed' },
  { value: 'cf32', label: '32-bit float (GNU Radio)' },
] as const;

const extensionOf = ({ name }: Source): string => /\.[^.]*$/.exec(name)?.[0].toLowerCase() ?? '';

/** Asks for what a file does not say of itself, or says wrongly, and decodes it again. */
export default function ReadingDialog({ source, onClose }: { source: Source; onClose: () => void }): ReactNode {
  const { info, reading = {}, needsRate, startedAtMs } = source;
  const namedIqType = readFileName(source.name).iqType;
  const isHeaderless = info?.format.startsWith('Headerless') ?? true;
  const wasIq = info?.iq ?? reading.iq ?? namedIqType !== undefined;
  const startWas = startedAtMs === undefined ? '' : toLocalInput(startedAtMs);
  const [rateText, setRateText] = useState(String(info?.rateHz ?? reading.rateHz ?? ''));
  const [iq, setIq] = useState(wasIq);
  const [iqType, setIqType] = useState(reading.iqType ?? namedIqType ?? 'cs16');
  const [offsetHz, setOffsetHz] = useState(reading.offsetHz);
  const [side, setSide] = useState<(typeof SIDES)[number]['value']>(reading.channel ?? 'both');
  const [startText, setStartText] = useState(startWas);
  const [forAll, setForAll] = useState(true);
  const [wasTried, setWasTried] = useState(false);

  const alike = useSources().sources.filter(
    (other) => needsRate && other.needsRate && other.id !== source.id && extensionOf(other) === extensionOf(source),
  );
  const rate = parseRate(rateText, iq);
  const typedRateHz = 'rateHz' in rate ? rate.rateHz : undefined;
  // Only what the user changed overrules the file.
  const rateHz = typedRateHz === info?.rateHz ? reading.rateHz : typedRateHz;
  const asIq = useMemo(
    () => ({ ...source, reading: { ...source.reading, rateHz, iq: true, iqType } }),
    [source, rateHz, iqType],
  );

  function decode(): void {
    setWasTried(true);
    if (typedRateHz === undefined) return;
    const format: Reading = {
      rateHz,
      iq: iq === wasIq ? reading.iq : iq,
      iqType: iq && isHeaderless ? iqType : undefined,
    };
    rereadFile(source, {
      ...format,
      offsetHz: iq ? offsetHz : undefined,
      channel: iq || side === 'both' ? undefined : side,
      startedAtMs: startText === startWas ? reading.startedAtMs : new Date(startText).getTime() || undefined,
    });
    if (forAll) for (const other of alike) rereadFile(other, format);
    onClose();
  }

  return (
    <FormDialog
      title={`How to read ${source.name}`}
      wide={iq}
      onClose={onClose}
      onSubmit={decode}
      submitLabel={info ? 'Decode again' : 'Decode'}
    >
      {needsRate && <p>{source.problem}</p>}
      <FieldGrid>
        <Field
          label="Sample rate"
          unit="Hz"
          value={rateText}
          onChange={setRateText}
          error={wasTried && 'problem' in rate ? rate.problem : undefined}
          help={info ? info.format : 'For rtl_fm it is the -r or -s value, often 22050.'}
        />
        <Field
          label="Recording began"
          type="datetime-local"
          step={1}
          value={startText}
          onChange={setStartText}
          help="Gives each record its time of day."
        />
        {iq && isHeaderless && <Select label="Samples" value={iqType} options={IQ_TYPES} onChange={setIqType} />}
        {info?.channels === 2 && !iq && <Select label="Stereo" value={side} options={SIDES} onChange={setSide} />}
      </FieldGrid>
      {(isHeaderless || info?.channels === 2) && (
        <Switch
          label="IQ recording"
          help="Two channels of raw radio signal from an SDR, not sound."
          checked={iq}
          onChange={setIq}
        />
      )}
      {iq && typedRateHz !== undefined && (
        <Suspense>
          <ChannelChooser source={asIq} offsetHz={offsetHz ?? 0} onChoose={setOffsetHz} />
        </Suspense>
      )}
      {alike.length > 0 && (
        <Switch label={`Read the other ${alike.length} like it the same way`} checked={forAll} onChange={setForAll} />
      )}
    </FormDialog>
  );
}
