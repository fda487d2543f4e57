import { readLines, refuseIfLarger } from '../import/text-file.ts';
import { holdsNo, type LineProblem } from '../refusal.ts';
import { type Alias, aliasKey, type AliasKind } from './alias.ts';
import { checkDraft, type Reading } from './draft.ts';
import { isPdwList, readPdwList } from './pdw-list.ts';
import { readTableList } from './table-list.ts';
import { isTonesList, readTonesList } from './tones-list.ts';

export const MAX_LIST_BYTES = 10e6;

export interface AliasList {
  readonly aliases: readonly Alias[];
  readonly problems: readonly LineProblem[];
}

function readEntries(lines: readonly string[], plainKind: AliasKind): Reading[] {
  if (isPdwList(lines)) return readPdwList(lines);
  return isTonesList(lines) ? readTonesList(lines) : readTableList(lines, plainKind);
}

/**
 * Reads any list of names that Earshot knows; the content decides which it is. `plainKind` is the kind of the
 * addresses in a list that does not say. Throws a `Refusal` if the file holds no alias at all.
 */
export function readAliasList(bytes: Uint8Array, plainKind: AliasKind = 'any'): AliasList {
  refuseIfLarger(bytes.length, MAX_LIST_BYTES, 'a list of names');
  const found = new Map<string, { alias: Alias; line: number }>();
  const problems: LineProblem[] = [];
  for (const reading of readEntries(readLines(bytes), plainKind)) {
    const { line } = reading;
    const checked = 'reason' in reading ? { problem: reading.reason } : checkDraft(reading);
    if ('problem' in checked) {
      problems.push({ line, reason: checked.problem });
      continue;
    }
    const { alias } = checked;
    const earlier = found.get(aliasKey(alias));
    if (!earlier) found.set(aliasKey(alias), { alias, line });
    else if (earlier.alias.name !== alias.name) {
      problems.push({ line, reason: `${alias.address} already has another name on line ${earlier.line}` });
    }
  }
  if (found.size === 0) throw holdsNo('address with a name', problems);
  return { aliases: Array.from(found.values(), ({ alias }) => alias), problems };
}
