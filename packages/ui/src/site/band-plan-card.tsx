import type { TypedValues } from '@earshot/protocols/encoder.ts';
import { type Band, type BandPlan, megahertz, withBand } from '@earshot/protocols/p25/site/band-plan.ts';
import { BAND_PARAMETERS, parseBand, PRESET_BANDS, typedBand } from '@earshot/protocols/p25/site/entered-bands.ts';
import { type ReactNode, useState } from 'react';
import { Button, IconButton } from '../controls/button.tsx';
import { Field, Select } from '../controls/field.tsx';
import { FormDialog } from '../controls/form-dialog.tsx';
import { Card, FieldGrid, Row } from '../controls/layout.tsx';
import { Notice } from '../controls/notice.tsx';
import { refusalOf } from '../refusal.ts';
import { signed } from '../signed.ts';
import { UNKNOWN } from './cells.tsx';
import styles from './site.module.css';
import { Table } from './table.tsx';

interface Props {
  announced: BandPlan;
  entered: BandPlan;
  onChange: (entered: BandPlan) => void;
}

export function BandPlanCard({ announced, entered, onChange }: Props): ReactNode {
  const [editing, setEditing] = useState<Band | 'new'>();
  const without = (band: Band | 'new'): BandPlan => entered.filter((other) => other !== band);
  const origin = (band: Band): string => {
    if (announced.includes(band)) return 'the site';
    return announced.some(({ identifier }) => identifier === band.identifier) ? 'you, overruled' : 'you';
  };
  const actions = (band: Band): ReactNode =>
    entered.includes(band) && (
      <div className={styles.rowActions}>
        <IconButton
          size="small"
          icon="edit"
          label={`Change band ${band.identifier}`}
          onClick={() => setEditing(band)}
        />
        <IconButton
          size="small"
          icon="trash"
          label={`Remove band ${band.identifier}`}
          onClick={() => onChange(without(band))}
        />
      </div>
    );
  return (
    <Card
      title="Band plan"
      actions={
        <Button size="small" icon="plus" onClick={() => setEditing('new')}>
          Enter a band
        </Button>
      }
    >
      <Table
        label="Band plan"
        rows={[...announced, ...entered]}
        keyOf={(band) => `${origin(band)} ${band.identifier}`}
        empty="None announced. If the site never sends one, enter it, and channel numbers become frequencies."
        columns={[
          { title: 'ID', mono: true, cell: ({ identifier }) => identifier },
          { title: 'Base', mono: true, cell: ({ baseHz }) => megahertz(baseHz) },
          { title: 'Step', mono: true, cell: ({ stepHz }) => `${stepHz / 1000} kHz` },
          { title: 'Uplink', mono: true, minor: true, cell: ({ shiftHz }) => shiftText(shiftHz) },
          { title: 'Slots', mono: true, minor: true, cell: ({ slots }) => slots },
          { title: 'From', cell: origin },
          { title: 'Actions', untitled: true, cell: actions },
        ]}
      />
      {editing && (
        <BandDialog
          initial={editing === 'new' ? {} : typedBand(editing)}
          onSave={(band) => onChange(withBand(without(editing), band))}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Card>
  );
}

function shiftText(shiftHz: number | undefined): string {
  return shiftHz === undefined ? UNKNOWN : `${signed(shiftHz / 1e6, 6).replace(/\.?0+$/, '')} MHz`;
}

interface DialogProps {
  initial: TypedValues;
  onSave: (band: Band) => void;
  onClose: () => void;
}

function BandDialog({ initial, onSave, onClose }: DialogProps): ReactNode {
  const [typed, setTyped] = useState(initial);
  const [wasTried, setWasTried] = useState(false);
  const problem = refusalOf(() => parseBand(typed));

  function save(): void {
    setWasTried(true);
    if (problem) return;
    onSave(parseBand(typed));
    onClose();
  }

  return (
    <FormDialog title="Enter a band" onClose={onClose} onSubmit={save}>
      <Row>
        <span className={styles.muted}>Presets</span>
        {PRESET_BANDS.map(({ title, band }) => (
          <Button key={title} size="small" onClick={() => setTyped(typedBand(band))}>
            {title}
          </Button>
        ))}
      </Row>
      <FieldGrid>
        {BAND_PARAMETERS.map(({ name, label, help, unit, choices, fallback = '' }) => {
          const common = {
            label,
            help,
            value: typed[name] ?? fallback,
            onChange: (value: string) => setTyped({ ...typed, [name]: value }),
          };
          return choices ? (
            <Select key={name} options={choices} {...common} />
          ) : (
            <Field key={name} unit={unit} {...common} />
          );
        })}
      </FieldGrid>
      {wasTried && problem && <Notice severity="error">{problem}</Notice>}
    </FormDialog>
  );
}
