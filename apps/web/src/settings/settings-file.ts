import { readLines, refuseIfLarger } from '@earshot/logbook/import/text-file.ts';
import { charsetNamed } from '@earshot/protocols/pocsag/charsets.ts';
import { chosenTonesets } from '@earshot/protocols/selcall/tonesets.ts';
import { checkOptions } from '@earshot/receiver/receiver.ts';
import { fromVersionedJson } from '../storage/versioned.ts';
import { type Settings, SETTINGS_FORMAT } from './format.ts';

const MOST_BYTES = 1e6;

/** Throws an error that names the cause, unless the decoders accept all of it. Names get their usual spelling. */
export async function readSettingsFile(file: Blob): Promise<Settings> {
  refuseIfLarger(file.size, MOST_BYTES, 'a settings file');
  const text = readLines(new Uint8Array(await file.arrayBuffer())).join('\n');
  const { theme, decode } = fromVersionedJson(SETTINGS_FORMAT, text);
  // Also the options of protocols that are off, since a switch turns them on.
  checkOptions({ ...decode, protocols: undefined });
  checkOptions(decode);
  return {
    theme,
    decode: {
      ...decode,
      ...(decode.toneset && { toneset: chosenTonesets(decode)[0].name }),
      ...(decode.charset && { charset: charsetNamed(decode.charset) }),
    },
  };
}
