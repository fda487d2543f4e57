import { counted } from '@earshot/logbook/wording.ts';
import { Button } from '@earshot/ui/controls/button.tsx';
import { ConfirmDialog } from '@earshot/ui/controls/confirm-dialog.tsx';
import { Select } from '@earshot/ui/controls/field.tsx';
import { Card, FieldGrid, Row } from '@earshot/ui/controls/layout.tsx';
import { type ReactNode, useState } from 'react';
import { deleteSessions } from './actions.ts';
import { DAY_MS } from './expiry.ts';
import { exportEverything } from './export.ts';
import { useLogPreferences } from './preferences.ts';
import { useLog } from './store.ts';

const OPTIONS = [0, 1, 7, 30, 90, 365].map((days) => ({
  value: String(days),
  label: days === 0 ? 'Until I delete them' : `For ${counted(days, 'day')}`,
}));

/** A card for the Settings view. */
export function KeepingSettings(): ReactNode {
  const { keepDays } = useLogPreferences();
  const { sessions, entries } = useLog();
  const [shorterDays, setShorterDays] = useState<number>();
  const [isAskingToClear, setIsAskingToClear] = useState(false);

  function chooseDays(days: number): void {
    const wouldDelete = days > 0 && sessions.some(({ createdAtMs }) => createdAtMs < Date.now() - days * DAY_MS);
    if (wouldDelete) setShorterDays(days);
    else useLogPreferences.setState({ keepDays: days });
  }

  return (
    <Card
      title="Log"
      summary={`${counted(entries.length, 'record')} in ${counted(sessions.length, 'session')}, kept in this browser and nowhere else.`}
    >
      <FieldGrid>
        <Select
          label="Keep records"
          value={String(keepDays)}
          options={OPTIONS}
          onChange={(days) => chooseDays(Number(days))}
        />
      </FieldGrid>
      <Row>
        <Button icon="download" disabled={entries.length === 0} onClick={exportEverything}>
          Export the log
        </Button>
        <Button variant="danger" icon="trash" disabled={sessions.length === 0} onClick={() => setIsAskingToClear(true)}>
          Delete the log
        </Button>
      </Row>
      {shorterDays !== undefined && (
        <ConfirmDialog
          title="Delete the older records?"
          onConfirm={() => useLogPreferences.setState({ keepDays: shorterDays })}
          onClose={() => setShorterDays(undefined)}
        >
          Records kept for more than {counted(shorterDays, 'day')} go now. This cannot be undone.
        </ConfirmDialog>
      )}
      {isAskingToClear && (
        <ConfirmDialog
          title="Delete the whole log?"
          onConfirm={() => void deleteSessions(sessions.map(({ id }) => id))}
          onClose={() => setIsAskingToClear(false)}
        >
          Every session goes; aliases and settings stay. This cannot be undone.
        </ConfirmDialog>
      )}
    </Card>
  );
}
