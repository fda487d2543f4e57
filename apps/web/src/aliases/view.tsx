import { type Alias, type AliasKind, KIND_TITLES } from '@earshot/logbook/aliases/alias.ts';
import { searchable, termsOf } from '@earshot/logbook/search/query.ts';
import { counted } from '@earshot/logbook/wording.ts';
import { Button, FileButton } from '@earshot/ui/controls/button.tsx';
import { ConfirmDialog } from '@earshot/ui/controls/confirm-dialog.tsx';
import { Field, Select } from '@earshot/ui/controls/field.tsx';
import { Card, Empty, FieldGrid, Row, View } from '@earshot/ui/controls/layout.tsx';
import { AliasDialog, KIND_OPTIONS } from '@earshot/ui/log/alias-dialog.tsx';
import { AliasTable } from '@earshot/ui/log/alias-table.tsx';
import { type ReactNode, useMemo, useState } from 'react';
import { exportAliases, importAliasFile } from './files.ts';
import { changeAliases, saveAlias, useAliases } from './store.ts';

/** A state's talkgroups run to thousands; they are found by searching, not by scrolling. */
const ROWS_AT_A_TIME = 200;
const byName = new Intl.Collator(undefined, { numeric: true });

function ImportCard(): ReactNode {
  const [plainKind, setPlainKind] = useState<AliasKind>('any');
  async function importAll(files: readonly File[]): Promise<void> {
    for (const file of files) await importAliasFile(file, plainKind);
  }
  return (
    <Card
      title="Import"
      summary="PagerMon's CSV, PDW's filters.ini, TwoToneDetect's tones.cfg, RadioReference's talkgroups, or any list of addresses and names."
    >
      <FieldGrid>
        <Select label="A plain list holds" value={plainKind} options={KIND_OPTIONS} onChange={setPlainKind} />
      </FieldGrid>
      <Row>
        <FileButton icon="upload" multiple onFiles={(files) => void importAll(files)}>
          Import a list
        </FileButton>
      </Row>
    </Card>
  );
}

export default function AliasesView(): ReactNode {
  const { book } = useAliases();
  const [typed, setTyped] = useState('');
  const [rowCount, setRowCount] = useState(ROWS_AT_A_TIME);
  const [edited, setEdited] = useState<Alias>();
  const [doomed, setDoomed] = useState<readonly Alias[]>();
  const sorted = useMemo(() => book.aliases.toSorted((a, b) => byName.compare(a.name, b.name)), [book]);
  const terms = termsOf(typed);
  const found = sorted.filter(({ name, address, kind, hidden }) =>
    terms.every((term) =>
      searchable(`${name} ${address} ${KIND_TITLES[kind]} ${hidden ? 'hidden' : ''}`).includes(term),
    ),
  );

  const actions = (
    <Button variant="primary" icon="plus" onClick={() => setEdited({ kind: 'any', address: '', name: '' })}>
      Add an alias
    </Button>
  );
  const listActions = sorted.length > 0 && (
    <>
      <Field
        label="Search the aliases"
        hideLabel
        type="search"
        placeholder="Search"
        value={typed}
        onChange={setTyped}
      />
      <Button icon="download" onClick={exportAliases}>
        Export
      </Button>
      <Button variant="danger" icon="trash" disabled={found.length === 0} onClick={() => setDoomed(found)}>
        {terms.length > 0 ? 'Delete these' : 'Delete all'}
      </Button>
    </>
  );
  return (
    <View
      title="Aliases"
      summary="Names for pagers, radios, tones and talkgroups, shown in the log and its exports."
      actions={actions}
    >
      <ImportCard />
      <Card title={counted(found.length, 'alias', 'aliases')} actions={listActions}>
        {sorted.length === 0 && <Empty>Import a list, add an alias, or press Name on a row of the log.</Empty>}
        {found.length > 0 && (
          <AliasTable aliases={found.slice(0, rowCount)} onEdit={setEdited} onDelete={(alias) => setDoomed([alias])} />
        )}
        {found.length > rowCount && <Button onClick={() => setRowCount(rowCount + ROWS_AT_A_TIME)}>Show more</Button>}
      </Card>
      {edited && (
        <AliasDialog candidates={[edited]} book={book} onSave={saveAlias} onClose={() => setEdited(undefined)} />
      )}
      {doomed && (
        <ConfirmDialog
          title={`Delete ${counted(doomed.length, 'alias', 'aliases')}?`}
          onConfirm={() => void changeAliases({ remove: doomed })}
          onClose={() => setDoomed(undefined)}
        >
          The records stay. This cannot be undone.
        </ConfirmDialog>
      )}
    </View>
  );
}
