import { type Logged, type LogLine } from '@earshot/logbook/entry.ts';
import { groupBy } from '@earshot/logbook/group-by.ts';
import { MAX_LOG_BYTES } from '@earshot/logbook/import/limits.ts';
import { readLog } from '@earshot/logbook/import/read-log.ts';
import { counted } from '@earshot/logbook/wording.ts';
import { announce } from '../notices/store.ts';
import { addSessions, asEntries, newSession } from './actions.ts';
import { announceImport, readImported } from './import-report.ts';
import { whenLoaded } from './loading.ts';
import { logbook, refineQuery } from './store.ts';

interface Outcome {
  readonly added: number;
  readonly known: number;
}

/** A file this large takes some seconds. */
const SLOW_BYTES = 2e6;

const fingerprint = ({ record }: Logged): string => JSON.stringify(record);
const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Those that a session of the same name does not hold yet. */
function unknownAmong(lines: readonly LogLine[], name: string): readonly LogLine[] {
  const namesakes = logbook.sessions.filter((session) => session.name === name && session.kind !== 'link');
  const known = new Set(namesakes.flatMap(({ id }) => logbook.entriesOf(id).map(fingerprint)));
  if (known.size === 0) return lines;
  const isKnown = lines.map((line) => known.has(fingerprint(line)));
  // Without a clock, a page like a known one may be another sending of it, unless the whole log is known.
  return isKnown.every(Boolean) ? [] : lines.filter(({ record }, i) => !isKnown[i] || record.time === undefined);
}

/** Keeps the lines of each input as a session. */
export async function importLines(lines: readonly LogLine[], fallbackName: string): Promise<Outcome> {
  // Until then, records that are known would not be seen to be.
  await whenLoaded();
  const parts = Array.from(
    groupBy(lines, ({ input }) => input ?? fallbackName),
    ([name, group], index) => {
      // Sessions are ordered by their time, and several are made within a millisecond.
      const session = { ...newSession('import', name), createdAtMs: Date.now() + index };
      return { session, entries: asEntries(session, unknownAmong(group, name)) };
    },
  );
  const entries = parts.flatMap((part) => part.entries);
  await addSessions(
    parts.map(({ session }) => session),
    entries,
  );
  return { added: entries.length, known: lines.length - entries.length };
}

export function outcomeText({ added, known }: Outcome): string {
  return `${counted(added, 'record')} added${known > 0 ? `; ${known.toLocaleString('en')} already in the log` : ''}.`;
}

export async function importLogFile(file: File): Promise<void> {
  const takeDown = file.size > SLOW_BYTES ? announce(`Reading ${file.name}…`) : undefined;
  const log = await readImported(file, { maxBytes: MAX_LOG_BYTES, what: 'a log' }, (bytes) => readLog(bytes, nextTask));
  takeDown?.();
  if (!log) return;
  refineQuery({ sessionIds: undefined });
  announceImport(file, outcomeText(await importLines(log.lines, file.name)), log.problems);
}
