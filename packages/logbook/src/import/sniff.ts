import { decodeText } from './text-file.ts';

export const SNIFFED_BYTES = 16_384;

const LOG_CONTENT = /"(protocol|demod_name)"\s*:|POCSAG\d+: |(ZVEI\d?|CCIR|EEA|EIA|DTMF): |^multimon-ng /m;
const LOG_NAME = /\.(jsonl|ndjson|log)$/i;
const LIST_NAME = /\.(csv|tsv|ini|cfg|xlsx?|ods)$/i;
/** A line that starts with an address and goes on with a name. */
const LIST_CONTENT = /^\W*\d[\d?*_]*["']?\s*[,;\t =]\s*"?\p{L}/mu;

/** Tells our text files from each other, and from recordings and their side files, by their start and their name. */
export function sniffTextFile(name: string, head: Uint8Array): 'log' | 'aliases' | undefined {
  const text = decodeText(head);
  const isText = !text.includes('\0');
  if (isText && LOG_CONTENT.test(text)) return 'log';
  if (LIST_NAME.test(name) || (isText && /\.txt$/i.test(name) && LIST_CONTENT.test(text))) return 'aliases';
  return isText && LOG_NAME.test(name) ? 'log' : undefined;
}
