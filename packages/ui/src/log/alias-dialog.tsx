import { type Alias, ALIAS_KINDS, aliasKey, KIND_TITLES, MAX_NAME_LENGTH } from '@earshot/logbook/aliases/alias.ts';
import type { AliasBook } from '@earshot/logbook/aliases/book.ts';
import { PALETTE } from '@earshot/logbook/aliases/colours.ts';
import { checkDraft } from '@earshot/logbook/aliases/draft.ts';
import { type ReactNode, useState } from 'react';
import { Field, Select, Switch } from '../controls/field.tsx';
import { FormDialog } from '../controls/form-dialog.tsx';
import styles from './log-tools.module.css';

interface AliasDialogProps {
  /** What a row offers for naming, the likeliest first. Each is a known alias, or a new one without a name. */
  candidates: readonly Alias[];
  book: AliasBook;
  /** `replaced` is the known alias that was edited, if any. */
  onSave: (alias: Alias, replaced: Alias | undefined) => void;
  onClose: () => void;
}

export const KIND_OPTIONS = ALIAS_KINDS.map((value) => ({ value, label: KIND_TITLES[value] }));

function ColourChoice({ value = '', onChange }: { value?: string; onChange: (colour: string) => void }): ReactNode {
  const known = [['none', ''], ...Object.entries(PALETTE)];
  const choices = known.some(([, colour]) => colour === value) ? known : [...known, ['as imported', value]];
  return (
    <fieldset className={styles.colours}>
      <legend>Colour</legend>
      {choices.map(([name, colour]) => (
        <input
          key={name}
          type="radio"
          name="colour"
          aria-label={name}
          title={name}
          checked={colour === value}
          style={{ backgroundColor: colour }}
          onChange={() => onChange(colour)}
        />
      ))}
    </fieldset>
  );
}

export function AliasDialog({ candidates, book, onSave, onClose }: AliasDialogProps): ReactNode {
  const [original, setOriginal] = useState(candidates[0]);
  const [draft, setDraft] = useState(original);
  const [wasTried, setWasTried] = useState(false);
  const change = (fields: Partial<Alias>): void => setDraft({ ...draft, ...fields });

  const checked = checkDraft(draft);
  const problem = wasTried && 'problem' in checked ? `Not saved: ${checked.problem}.` : undefined;
  const isNameMissing = 'alias' in checkDraft({ ...draft, hidden: true });
  const other = 'alias' in checked && aliasKey(checked.alias) !== aliasKey(original) && book.get(checked.alias);

  function onSubmit(): void {
    setWasTried(true);
    if (!('alias' in checked)) return;
    onSave(checked.alias, book.get(original));
    onClose();
  }

  return (
    <FormDialog title={book.get(original) ? 'Edit the alias' : 'Add an alias'} {...{ onClose, onSubmit }}>
      <Field
        label="Name"
        maxLength={MAX_NAME_LENGTH}
        value={draft.name}
        error={isNameMissing ? problem : undefined}
        onChange={(name) => change({ name })}
      />
      {candidates.length > 1 && (
        <Select
          label="For"
          value={aliasKey(original)}
          options={candidates.map((one) => ({
            value: aliasKey(one),
            label: `${KIND_TITLES[one.kind]} ${one.address}`,
          }))}
          onChange={(key) => {
            const chosen = candidates.find((one) => aliasKey(one) === key) ?? original;
            setOriginal(chosen);
            setDraft({ ...chosen, name: chosen.name || (original.name ? '' : draft.name) });
          }}
        />
      )}
      <div className={styles.pair}>
        <Select label="Kind" value={draft.kind} options={KIND_OPTIONS} onChange={(kind) => change({ kind })} />
        <Field
          label="Address"
          mono
          value={draft.address}
          help={other ? `This replaces "${other.name}".` : '? is any digit, * any run of them.'}
          error={isNameMissing ? undefined : problem}
          onChange={(address) => change({ address })}
        />
      </div>
      <ColourChoice value={draft.colour} onChange={(colour) => change({ colour })} />
      <Switch
        label="Hide from the log"
        help="Its records are still kept."
        checked={draft.hidden ?? false}
        onChange={(hidden) => change({ hidden })}
      />
    </FormDialog>
  );
}
