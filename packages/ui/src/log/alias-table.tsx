import { type Alias, aliasKey, KIND_TITLES } from '@earshot/logbook/aliases/alias.ts';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/button.tsx';
import { Badge } from '../controls/layout.tsx';
import { ActionTable } from './action-table.tsx';
import { AliasName } from './alias-name.tsx';

interface AliasTableProps {
  aliases: readonly Alias[];
  onEdit: (alias: Alias) => void;
  onDelete: (alias: Alias) => void;
}

export function AliasTable({ aliases, onEdit, onDelete }: AliasTableProps): ReactNode {
  return (
    <ActionTable headings={['Name', 'Address', 'Kind']}>
      {aliases.map((alias) => (
        <tr key={aliasKey(alias)}>
          <td>
            <AliasName name={alias.name} colour={alias.colour} />
            {alias.hidden && <Badge>hidden</Badge>}
          </td>
          <td>
            <code>{alias.address}</code>
          </td>
          <td>{KIND_TITLES[alias.kind]}</td>
          <td>
            <IconButton icon="edit" size="small" label={`Edit ${alias.address}`} onClick={() => onEdit(alias)} />
            <IconButton icon="trash" size="small" label={`Delete ${alias.address}`} onClick={() => onDelete(alias)} />
          </td>
        </tr>
      ))}
    </ActionTable>
  );
}
