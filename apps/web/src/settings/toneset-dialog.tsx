import { type CustomToneset, OptionError } from '@earshot/protocols/options.ts';
import { chosenTonesets } from '@earshot/protocols/selcall/tonesets.ts';
import { Field } from '@earshot/ui/controls/field.tsx';
import { FormDialog } from '@earshot/ui/controls/form-dialog.tsx';
import { FieldGrid } from '@earshot/ui/controls/layout.tsx';
import { Notice } from '@earshot/ui/controls/notice.tsx';
import { refusalOf } from '@earshot/ui/refusal.ts';
import { type ReactNode, useState } from 'react';
import styles from './view.module.css';

const DIGITS = Array.from('0123456789ABCDEF');

interface TonesetDialogProps {
  /** Absent for a new one. */
  set?: CustomToneset;
  others: readonly CustomToneset[];
  onSave: (set: CustomToneset) => void;
  onClose: () => void;
}

/** An empty field is 0. A comma before three digits groups thousands; any other is a decimal mark. */
function numberIn(text: string, label: string): number {
  const number = Number(text.replace(/,(?=\d{3})/, '').replace(',', '.'));
  if (!Number.isFinite(number)) throw new OptionError(`${label} must be a number, not "${text}".`);
  return number;
}

export function TonesetDialog({ set, others, onSave, onClose }: TonesetDialogProps): ReactNode {
  const [name, setName] = useState(set?.name ?? '');
  const [toneMs, setToneMs] = useState(String(set?.toneMs ?? 70));
  const [tones, setTones] = useState(DIGITS.map((_, i) => String(set?.frequenciesHz[i] || '')));
  const [problem, setProblem] = useState<string>();

  function save(): void {
    const refusal = refusalOf(() => {
      const frequenciesHz = tones.map((text, i) => numberIn(text, `Tone ${DIGITS[i]}`));
      while (frequenciesHz.at(-1) === 0) frequenciesHz.pop();
      const typed = { name: name.trim(), toneMs: numberIn(toneMs, 'Tone length'), frequenciesHz };
      chosenTonesets({ customTonesets: [...others, typed] });
      onSave(typed);
    });
    if (refusal === undefined) onClose();
    else setProblem(refusal);
  }

  return (
    <FormDialog title={set ? `Edit ${set.name}` : 'Define a tone set'} onClose={onClose} onSubmit={save}>
      <FieldGrid>
        <Field label="Name" maxLength={40} value={name} onChange={setName} />
        <Field label="Tone length" unit="ms" inputMode="decimal" value={toneMs} onChange={setToneMs} />
      </FieldGrid>
      <p>Frequencies in hertz. Leave empty any of A to F that the set lacks; A is the group tone, and E the repeat.</p>
      <div className={styles.tones}>
        {DIGITS.map((digit, i) => (
          <Field
            key={digit}
            label={`Tone ${digit}`}
            mono
            inputMode="decimal"
            value={tones[i]}
            onChange={(text) => setTones(tones.with(i, text))}
          />
        ))}
      </div>
      {problem && <Notice severity="error">{problem}</Notice>}
    </FormDialog>
  );
}
