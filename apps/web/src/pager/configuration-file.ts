import { readLines, refuseIfLarger } from '@earshot/logbook/import/text-file.ts';
import { type Configuration, CONFIGURATION_FORMAT } from '@earshot/pager/configuration.ts';
import { fromVersionedJson, toVersionedJson } from '../storage/versioned.ts';

/** Twice the largest configuration, saved as UTF-16. */
const MOST_BYTES = 1e6;

export function writeConfiguration(configuration: Configuration): Blob {
  return new Blob([toVersionedJson(CONFIGURATION_FORMAT, configuration)], { type: 'application/json' });
}

/** Throws an error whose message names the cause, in words for the user. */
export async function readConfiguration(file: Blob): Promise<Configuration> {
  refuseIfLarger(file.size, MOST_BYTES, 'a pager configuration');
  return fromVersionedJson(CONFIGURATION_FORMAT, readLines(new Uint8Array(await file.arrayBuffer())).join('\n'));
}
