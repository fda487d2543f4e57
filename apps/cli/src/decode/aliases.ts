import type { Alias } from '@earshot/logbook/aliases/alias.ts';
import { MAX_LIST_BYTES, readAliasList } from '@earshot/logbook/aliases/read-list.ts';
import { Refusal } from '@earshot/logbook/refusal.ts';
import { readBytes } from '@earshot/receiver/recordings/formats/byte-reader.ts';
import { fileInput } from '../inputs.ts';
import { systemErrorSentence } from '../system-errors.ts';
import { remark, writeError } from '../terminal.ts';

const MOST_PROBLEMS_SHOWN = 20;

/** Says what is wrong with the list or its rows. Undefined means that none of it could be read. */
export async function readAliasFile(path: string): Promise<readonly Alias[] | undefined> {
  try {
    // One byte too many is enough for the list to be refused for its size.
    const { aliases, problems } = readAliasList(await readBytes(await fileInput(path), 0, MAX_LIST_BYTES + 1));
    for (const { line, reason } of problems.slice(0, MOST_PROBLEMS_SHOWN))
      writeError(remark(`Line ${line}: ${reason}`, path));
    const more = problems.length - MOST_PROBLEMS_SHOWN;
    if (more > 0) writeError(remark(`${more} more lines could not be read.`, path));
    return aliases;
  } catch (error) {
    const reason = error instanceof Refusal ? error.message : systemErrorSentence(error);
    if (reason === undefined) throw error;
    writeError(remark(reason, path));
    return undefined;
  }
}
