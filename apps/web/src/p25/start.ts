// Follows every source's P25 messages, whether or not the site view is open, and gives the log its frequencies.
import { completeFrequencies } from '@earshot/protocols/p25/site/frequencies.ts';
import { P25Survey } from '@earshot/protocols/p25/site/survey.ts';
import type { Observation } from '@earshot/protocols/protocol.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { reviseRecords } from '../log/actions.ts';
import { sourceEvents } from '../sources/events.ts';
import { type Heard, useEnteredBands, useP25 } from './store.ts';

/** Often enough to look live, and seldom enough that tables can be read. */
const SHOW_EVERY_MS = 250;

const bySource = new Map<string, Heard>();
let showTimer: number | undefined;

export function start(): void {
  sourceEvents.on('records', takeRecords);
  sourceEvents.on('observations', takeObservations);
  sourceEvents.on('clock', (sourceId, seconds) => bySource.has(sourceId) && advance(sourceId, seconds));
  sourceEvents.on('removed', (sourceId) => bySource.delete(sourceId) && showSoon());
  useEnteredBands.subscribe(() => bySource.forEach((heard) => giveFrequencies(heard, 0)));
}

function takeRecords(sourceId: string, records: readonly DecodeRecord[]): void {
  const ours = records.filter((record) => record.protocol === 'p25' || record.protocol === 'p25-voice');
  if (ours.length === 0) return;
  const heard = advance(sourceId, ours[ours.length - 1].end);
  const hasNewBand = ours.map((record) => heard.survey.take(record)).includes(true);
  if (hasNewBand) giveFrequencies(heard, 0);
  else if (ours.some((record) => completed(heard, record) !== record)) giveFrequencies(heard, ours[0].start);
}

function takeObservations(sourceId: string, observations: readonly Observation[]): void {
  for (const observation of observations) {
    if (observation.protocol === 'p25') advance(sourceId, observation.end).survey.observe(observation);
  }
}

function advance(sourceId: string, seconds: number): Heard {
  const before = bySource.get(sourceId) ?? { survey: new P25Survey(), seconds };
  const heard = { sourceId, survey: before.survey, seconds: Math.max(before.seconds, seconds) };
  bySource.set(sourceId, heard);
  showSoon();
  return heard;
}

function showSoon(): void {
  showTimer ??= window.setTimeout(() => {
    showTimer = undefined;
    useP25.setState({ heard: [...bySource.values()] });
  }, SHOW_EVERY_MS);
}

function giveFrequencies(heard: Heard, sinceSeconds: number): void {
  reviseRecords(heard.sourceId, (record) => (record.start < sinceSeconds ? record : completed(heard, record)));
}

function completed({ survey }: Heard, record: DecodeRecord): DecodeRecord {
  if (record.protocol !== 'p25') return record;
  return completeFrequencies(record, survey.bands.planOf(record.nac), useEnteredBands.getState().bands);
}
