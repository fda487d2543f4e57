import { P25Folder } from '@earshot/protocols/p25/site/folder.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';

/**
 * A control channel sends 40 messages a second, nearly all of them again and again.
 * The filter passes what happens, the first of each kind of broadcast, and every record of other protocols.
 */
export function createNewsFilter(): (record: DecodeRecord) => boolean {
  const folder = new P25Folder();
  const broadcasts = new Set<string>();
  return (record) => {
    if (record.protocol !== 'p25') return true;
    const { kind, key } = folder.fold(record);
    if (kind !== 'housekeeping') return kind === 'event';
    const broadcast = `${key} ${record.name}`;
    const isFirst = !broadcasts.has(broadcast);
    broadcasts.add(broadcast);
    return isFirst;
  };
}
