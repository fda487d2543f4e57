import type { CustomToneset } from '@earshot/protocols/options.ts';
import { TONESET_NAMES } from '@earshot/protocols/selcall/tonesets.ts';
import { Button, IconButton } from '@earshot/ui/controls/button.tsx';
import { Select, Switch } from '@earshot/ui/controls/field.tsx';
import { Card, FieldGrid } from '@earshot/ui/controls/layout.tsx';
import { type ReactNode, useState } from 'react';
import { announce } from '../notices/store.ts';
import { setDecodeOptions, useSettings } from './store.ts';
import { TonesetDialog } from './toneset-dialog.tsx';
import styles from './view.module.css';

export function SelcallCard(): ReactNode {
  const { toneset, customTonesets = [], xtcss = false } = useSettings(({ decode }) => decode);
  const [editing, setEditing] = useState<{ readonly set?: CustomToneset }>();
  const othersThan = (set?: CustomToneset): CustomToneset[] => customTonesets.filter((other) => other !== set);

  /** Adds, changes or removes a set. The choice of set follows it. */
  function replace(old?: CustomToneset, set?: CustomToneset): void {
    const sets = set ? [...othersThan(old), set] : othersThan(old);
    setDecodeOptions({
      customTonesets: sets.length > 0 ? sets : undefined,
      toneset: old && toneset === old.name ? set?.name : toneset,
    });
  }

  function remove(set: CustomToneset): void {
    replace(set);
    announce(`Removed the tone set ${set.name}.`, {
      label: 'Undo',
      run: () => setDecodeOptions({ customTonesets, toneset }),
    });
  }

  return (
    <Card
      title="Selcall"
      actions={
        <Button icon="plus" onClick={() => setEditing({})}>
          Define a tone set
        </Button>
      }
    >
      <FieldGrid>
        <Select
          label="Tone set"
          help="Some sets share tones. Choosing one settles how they are read."
          value={toneset ?? ''}
          options={[{ value: '', label: 'Automatic' }, ...customTonesets.map(({ name }) => name), ...TONESET_NAMES]}
          onChange={(name) => setDecodeOptions({ toneset: name || undefined })}
        />
      </FieldGrid>
      <Switch
        label="This channel is XTCSS"
        help="Reads four-tone codes as XTCSS even where the holding tone cannot be heard, as from a loudspeaker."
        checked={xtcss}
        onChange={(on) => setDecodeOptions({ xtcss: on || undefined })}
      />
      {customTonesets.length > 0 && (
        <ul aria-label="Your tone sets" className={styles.sets}>
          {customTonesets.map((set) => (
            <li key={set.name}>
              <div>
                <strong>{set.name}</strong>
                <p>
                  {set.toneMs} ms · {set.frequenciesHz.map((hz) => hz || '–').join(' ')} Hz
                </p>
              </div>
              <IconButton icon="edit" label={`Edit ${set.name}`} onClick={() => setEditing({ set })} />
              <IconButton icon="trash" label={`Remove ${set.name}`} onClick={() => remove(set)} />
            </li>
          ))}
        </ul>
      )}
      {editing && (
        <TonesetDialog
          set={editing.set}
          others={othersThan(editing.set)}
          onSave={(set) => replace(editing.set, set)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Card>
  );
}
