import type { LogLine } from '@earshot/logbook/entry.ts';
import { groupBy } from '@earshot/logbook/group-by.ts';
import { Refusal } from '@earshot/logbook/refusal.ts';
import { fromFragment } from '@earshot/logbook/share/link.ts';
import { openView } from '../app/navigation.ts';
import { announce, announceProblem } from '../notices/store.ts';
import { asEntries, newSession } from './actions.ts';
import { importLines, outcomeText } from './import-log.ts';
import { inTurn, show } from './keeper.ts';
import { logbook, useLog } from './store.ts';

const NAME = 'Shared records';

/** Those of the open link. */
let sharedLines: readonly LogLine[] = [];

const linkSessionIds = (): string[] => logbook.sessions.flatMap(({ id, kind }) => (kind === 'link' ? id : []));

function dropOpenLink(): void {
  show({ kind: 'delete-sessions', ids: linkSessionIds() });
}

/** Shows a link's records without storing them. */
export async function openLink(fragment: string): Promise<void> {
  try {
    sharedLines = await fromFragment(fragment);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    announceProblem(`The link cannot be opened. ${error.message}`);
    return inTurn(dropOpenLink);
  }
  const session = newSession('link', NAME);
  // Records of several inputs have no common clock, so each input's are shown as a session of their own.
  const inputs = [...groupBy(sharedLines, ({ input }) => input)];
  await inTurn(() => {
    dropOpenLink();
    for (const [index, [input, lines]] of inputs.entries()) {
      const part = { ...session, id: `${session.id}-${index}`, name: input ?? NAME };
      show({ kind: 'add', sessions: [part], entries: asEntries(part, lines) });
    }
  });
  useLog.setState({ query: { sessionIds: linkSessionIds() } });
  openView('monitor');
}

export function closeLink(): Promise<void> {
  history.replaceState(null, '', location.pathname + location.search);
  return inTurn(dropOpenLink);
}

export async function keepLink(): Promise<void> {
  const outcome = await importLines(sharedLines, NAME);
  await closeLink();
  announce(outcomeText(outcome));
}
