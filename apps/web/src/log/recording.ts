import type { Entry } from '@earshot/logbook/entry.ts';
import { Intake } from '@earshot/logbook/intake.ts';
import type { Session } from '@earshot/logbook/session.ts';
import { localDateAndClock } from '@earshot/logbook/wording.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { type Gap, sourceEvents } from '../sources/events.ts';
import type { Source } from '../sources/source.ts';
import { deleteSessions } from './actions.ts';
import { inTurn, keep } from './keeper.ts';
import { logbook, refineQuery } from './store.ts';

/** A control channel's counts change 40 times a second, which is no reason to write that often. */
const COUNTS_EVERY_MS = 1000;

/** Takes one source's records to the store. Those that arrive during a write go together in the next. */
class Recording {
  readonly #session: Session;
  readonly #intake: Intake;
  #waiting: Entry[][] = [];
  #countsDueAtMs = 0;

  constructor({ id, kind, name, startedAtMs }: Source) {
    const createdAtMs = Date.now();
    const fullName = kind === 'live' ? `${name}, ${localDateAndClock(new Date(startedAtMs ?? createdAtMs))}` : name;
    this.#session = { id, kind, name: fullName, createdAtMs, gaps: [] };
    this.#intake = new Intake(id);
  }

  take(records: readonly DecodeRecord[]): void {
    const entries = this.#intake.take(records);
    if (entries.length > 0 && this.#waiting.push(entries) === 1) {
      void inTurn(() => this.#add(this.#waiting.splice(0).flat()));
    }
    if (performance.now() >= this.#countsDueAtMs) this.writeCounts();
  }

  writeCounts(): void {
    const patches = this.#intake.takeCounts();
    if (patches.length === 0) return;
    this.#countsDueAtMs = performance.now() + COUNTS_EVERY_MS;
    void inTurn(() => keep({ kind: 'patch', patches }));
  }

  markGap(gap: Gap): void {
    const { id } = this.#session;
    void inTurn(async () => {
      await this.#add([]);
      await keep({ kind: 'patch-session', patch: { id, gaps: [...(logbook.session(id)?.gaps ?? []), gap] } });
    });
  }

  /** The session goes with every write: it is made by its first record, and made again if it was deleted. */
  #add(entries: readonly Entry[]): Promise<void> {
    return keep({ kind: 'add', sessions: [logbook.session(this.#session.id) ?? this.#session], entries });
  }
}

export function recordSources(): void {
  const recordings = new Map<string, Recording>();
  sourceEvents.on('started', (source) => {
    recordings.set(source.id, new Recording(source));
    refineQuery({ sessionIds: undefined });
  });
  sourceEvents.on('records', (sourceId, records) => recordings.get(sourceId)?.take(records));
  sourceEvents.on('gap', (sourceId, gap) => recordings.get(sourceId)?.markGap(gap));
  sourceEvents.on('ended', ({ id }) => {
    recordings.get(id)?.writeCounts();
    recordings.delete(id);
  });
  sourceEvents.on('superseded', (sourceId) => {
    recordings.delete(sourceId);
    void deleteSessions([sourceId]);
  });
}
