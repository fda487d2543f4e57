import type { ChannelTrainer } from '@earshot/dsp/channel-trainer.ts';
import type { History } from '@earshot/dsp/history.ts';
import { dbToPower } from '@earshot/dsp/levels.ts';
import { EqualisedReader } from './equalised-reader.ts';
import { PlainReader } from './plain-reader.ts';
import type { Start } from './start-finder.ts';
import type { WordReader } from './word-reader.ts';

/** Below this the sync word is no square wave, and the plain reader would only waste time. */
const LEAST_PLAIN_MATCH = 0.55;
/** Above this the plain reader makes no errors, and the equaliser can sleep. */
const CLEAN_SNR = dbToPower(16);

/** The readers worth running on a burst, the cheapest first; none if nothing could read it. */
export function chooseReaders(history: History, start: Start, earlier: ChannelTrainer | undefined): WordReader[] {
  const plain = new PlainReader(history, start);
  const readers: WordReader[] = plain.syncMatch > LEAST_PLAIN_MATCH ? [plain] : [];
  if (readers.length > 0 && plain.snr > CLEAN_SNR) return readers;
  if (start.mayBeFiltered)
    readers.push(new EqualisedReader(history, start.baud, start, start.preamble !== undefined, earlier));
  return readers;
}
