import { AliasBook } from '@earshot/logbook/aliases/book.ts';
import type { Entry, LogLine } from '@earshot/logbook/entry.ts';
import { LINE_FORMATS } from '@earshot/logbook/export/formats.ts';
import type { Line } from '@earshot/logbook/search/listing.ts';
import { toFragment } from '@earshot/logbook/share/link.ts';
import { forSharing, type Privacy } from '@earshot/logbook/share/privacy.ts';
import { counted } from '@earshot/logbook/wording.ts';
import { Button } from '@earshot/ui/controls/button.tsx';
import { Dialog } from '@earshot/ui/controls/dialog.tsx';
import { Field, Select, Switch } from '@earshot/ui/controls/field.tsx';
import { Notice } from '@earshot/ui/controls/notice.tsx';
import { LogGrid } from '@earshot/ui/log/log-grid.tsx';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { useAliases } from '../aliases/store.ts';
import { closeDialog } from './dialog-store.ts';
import { type FileFormat, linesOf, saveLines } from './export.ts';
import styles from './panel.module.css';

const NO_ALIASES = new AliasBook();

const FORMAT_NOTES: Readonly<Record<FileFormat, string>> = {
  jsonl: 'Every field. Earshot imports it again.',
  csv: 'For Excel and other spreadsheets.',
  report: 'One file that opens in any browser.',
  text: 'One line a record, as the command line prints it.',
  audacity: 'Times count from the start of each recording, so choose the records of one.',
  multimon: 'POCSAG, Selcall and DTMF only, without names and without damaged or masked records.',
};
const FORMAT_OPTIONS = (Object.keys(FORMAT_NOTES) as FileFormat[]).map((value) => ({
  value,
  label: value === 'report' ? 'HTML report' : LINE_FORMATS[value].title,
}));

/** Unfolded, and under the session names that go with them. */
function previewOf(lines: readonly LogLine[]): Line[] {
  return lines.flatMap((line, i): Line[] => {
    const [id, name] = [String(i), line.input];
    const row: Line = { kind: 'records', id, entries: [{ ...line, id, sourceId: '' }] };
    if (name === undefined || name === lines[i - 1]?.input) return [row];
    return [
      { kind: 'session', id: `${id}/session`, session: { id, name, kind: 'link', createdAtMs: 0, gaps: [] } },
      row,
    ];
  });
}

function LinkOffer({ lines }: { lines: readonly LogLine[] }): ReactNode {
  const [made, setMade] = useState<{ lines: typeof lines; fragment?: string; copying?: 'done' | 'refused' }>();
  useEffect(() => {
    let isCurrent = true;
    void toFragment(lines).then((fragment) => isCurrent && setMade({ lines, fragment }));
    return () => void (isCurrent = false);
  }, [lines]);

  // A link made before a switch was turned would hold what the preview no longer shows.
  const current = made?.lines === lines ? made : undefined;
  if (current && current.fragment === undefined) {
    const action = <Button onClick={() => saveLines(lines, 'jsonl')}>Save a file</Button>;
    return <Notice action={action}>These are too many for a link. Send a file, which Earshot imports.</Notice>;
  }
  const link = current ? `${location.origin}${location.pathname}${current.fragment}` : '';
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(link);
      setMade(current && { ...current, copying: 'done' });
    } catch {
      setMade(current && { ...current, copying: 'refused' });
    }
  }
  const isLocal = ['localhost', '127.0.0.1', '[::1]'].includes(location.hostname);
  return (
    <div className={styles.link}>
      <Field
        label="Link"
        mono
        readOnly
        value={link}
        help={`The records are in the link itself, and no server sees them.${isLocal ? ' This address opens only where Earshot runs on the same port: for others, save a report.' : ''}`}
        error={current?.copying === 'refused' ? 'The browser refused to copy. Select the link and copy it.' : undefined}
        onChange={() => undefined}
        onFocus={({ target }) => target.select()}
      />
      <Button
        variant="primary"
        icon={current?.copying === 'done' ? 'check' : 'copy'}
        disabled={!current}
        onClick={() => void copy()}
      >
        {current?.copying === 'done' ? 'Copied' : 'Copy link'}
      </Button>
    </div>
  );
}

/** Whatever leaves the page goes through this preview, and holds exactly what it shows. */
export function ShareDialog({
  entries,
  purpose,
}: {
  entries: readonly Entry[];
  purpose: 'share' | 'export';
}): ReactNode {
  const { book } = useAliases();
  const [privacy, setPrivacy] = useState<Privacy>({ text: false, addresses: false, names: false });
  const [format, setFormat] = useState<FileFormat>('jsonl');
  const lines = useMemo(
    () => linesOf(entries).map((line) => forSharing(line, privacy, book)),
    [entries, privacy, book],
  );
  const preview = useMemo(() => previewOf(lines), [lines]);
  const leaveOut = (what: keyof Privacy, label: string): ReactNode => (
    <Switch label={label} checked={privacy[what]} onChange={(on) => setPrivacy({ ...privacy, [what]: on })} />
  );
  const actions =
    purpose === 'share' ? (
      <Button icon="download" onClick={() => saveLines(lines, 'report')}>
        Save an HTML report
      </Button>
    ) : (
      <Button variant="primary" icon="download" type="submit">
        Save
      </Button>
    );
  function onSubmit(): void {
    if (purpose === 'share') return;
    saveLines(lines, format);
    closeDialog();
  }
  const title = `${purpose === 'share' ? 'Share' : 'Export'} ${counted(entries.length, 'record')}`;
  return (
    <Dialog wide {...{ title, actions, onSubmit }} onClose={closeDialog}>
      <p className={styles.muted}>
        Pages can hold personal details, and rules on listening and on passing messages on differ by country.
      </p>
      <div className={styles.privacy}>
        {leaveOut('text', 'Leave out message text')}
        {leaveOut('addresses', 'Mask addresses')}
        {leaveOut('names', 'Leave out alias and session names')}
      </div>
      <div className={styles.preview}>
        <LogGrid label="Preview" lines={preview} book={NO_ALIASES} />
      </div>
      {purpose === 'share' ? (
        <LinkOffer lines={lines} />
      ) : (
        <Select
          label="Format"
          value={format}
          options={FORMAT_OPTIONS}
          help={FORMAT_NOTES[format]}
          onChange={setFormat}
        />
      )}
    </Dialog>
  );
}
