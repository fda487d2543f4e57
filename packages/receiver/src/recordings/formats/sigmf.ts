// SigMF 1.2: samples in NAME.sigmf-data, described by the JSON in NAME.sigmf-meta.
import * as v from 'valibot';
import type { RecordingInput } from '../input.ts';
import { type AudioStream, checkChannels, type Note, RecordingError } from '../recording.ts';
import { blockStream } from './block-stream.ts';
import { ByteReader, readBytes } from './byte-reader.ts';
import { isNumberType, linearCoding } from './sample-codings.ts';

const MOST_META_BYTES = 16 * 2 ** 20;
const DATA_TYPE = /^([rc])([fiu]\d+)(?:_([lb])e)?$/;

const META = v.object({
  global: v.object({
    'core:datatype': v.string(),
    'core:sample_rate': v.optional(v.number(), 0),
    'core:num_channels': v.optional(v.number(), 1),
  }),
  captures: v.optional(
    v.array(
      v.object({
        'core:datetime': v.optional(v.string(), ''),
        'core:frequency': v.optional(v.number()),
        'core:header_bytes': v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(0)), 0),
      }),
    ),
    [],
  ),
});

/** `input` is either file of the pair. */
export async function openSigmf(input: RecordingInput, note: Note): Promise<AudioStream> {
  const isMeta = /meta$/i.test(input.name);
  const missing = isMeta ? 'sigmf-data' : 'sigmf-meta';
  const other = await input.sibling?.(missing);
  if (!other) throw new RecordingError(`A SigMF recording is two files, and the .${missing} file is missing.`);
  const { global, captures } = await readMeta(isMeta ? input : other);
  const [, kind, type = '', order] = DATA_TYPE.exec(global['core:datatype']) ?? [];
  if (!isNumberType(type)) throw new RecordingError('The SigMF description names no known "core:datatype".');
  const iq = kind === 'c';
  const channels = global['core:num_channels'] * (iq ? 2 : 1);
  checkChannels(channels);
  const capture = captures.at(0);
  const coding = linearCoding(type, order !== 'b');
  const reader = new ByteReader(isMeta ? other : input);
  await reader.skip(capture?.['core:header_bytes'] ?? 0);
  return {
    ...blockStream(reader, { coding, channels }, note),
    format: `SigMF, ${coding.name}`,
    rateHz: global['core:sample_rate'],
    iq,
    startedAtMs: Date.parse(capture?.['core:datetime'] ?? '') || undefined,
    centreHz: capture?.['core:frequency'],
  };
}

async function readMeta(input: RecordingInput): Promise<v.InferOutput<typeof META>> {
  if ((input.size ?? 0) > MOST_META_BYTES) throw new RecordingError('The SigMF description is larger than 16 MB.');
  const text = new TextDecoder().decode(await readBytes(input, 0, MOST_META_BYTES));
  try {
    return v.parse(META, JSON.parse(text));
  } catch (error) {
    const field = v.isValiError(error) ? v.getDotPath(error.issues[0]) : undefined;
    throw new RecordingError(`The SigMF description ${field ? `lacks a valid "${field}"` : 'is not a JSON object'}.`);
  }
}
