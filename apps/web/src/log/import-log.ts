import { type Logged, type LogLine, toLogLine } from '@earshot/logbook/entry.ts';
import { readLog } from '@earshot/logbook/import/read-log.ts';
import { counted } from '@earshot/logbook/wording.ts';
import { announce } from '../notices/store.ts';
import { addSession, asEntries, newSession } from './actions.ts';
import { announceImport, readImported } from './import-report.ts';
import { logbook, refineQuery } from './store.ts';
import { MAX_LOG_BYTES } from '@earshot/logbook/import/limits.ts';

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
  const byName = new Map<string, LogLine[]>();
  for (const line of lines) {
    const name = line.input ?? fallbackName;
    if (byName.has(name)) byName.get(name)?.push(line);
    else byName.set(name, [line]);
  }
  let [added, createdAtMs] = [0, 0];
  for (const [name, group] of byName) {
    const fresh = unknownAmong(group, name).map((line) => toLogLine(line, undefined));
    // Sessions are ordered by this, and several can be made within a millisecond.
    createdAtMs = Math.max(createdAtMs + 1, Date.now());
    const session = { ...newSession('import', name), createdAtMs };
    await addSession(session, asEntries(session, fresh));
    added += fresh.length;
  }
  return { added, known: lines.length - added };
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
