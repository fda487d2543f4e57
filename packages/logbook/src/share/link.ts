import type { LogLine } from '../entry.ts';
import { jsonLine } from '../export/jsonl.ts';
import { MAX_LINE_LENGTH } from '../import/limits.ts';
import { readLog } from '../import/read-log.ts';
import { newerRelease, Refusal } from '../refusal.ts';
import { LINK_PREFIX } from './link-prefix.ts';

const LINK_VERSION = 1;
/** Mail and chat programs begin to cut longer links. */
export const MAX_FRAGMENT_LENGTH = 8000;
export const MAX_EXPANDED_BYTES = 2e6;
/** Deflate expands at most 1,032 times, so no one slice can run far past the limit. */
const SLICE_BYTES = 1024;

const CUT_OFF = 'It is cut off or altered. Ask the sender to send it again, or to send a file.';
const TOO_LARGE = `It expands to more than ${MAX_EXPANDED_BYTES / 1e6} MB, the limit for a link. Ask the sender for a file.`;

function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(String.fromCharCode(...bytes));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (byte) => byte.charCodeAt(0));
}

/** The fragment of a link that holds these records, or undefined if they are too many for one. */
export async function toFragment(lines: Iterable<LogLine>): Promise<string | undefined> {
  let text = '';
  for (const line of lines) {
    const written = jsonLine(line);
    text += written;
    if (written.length > MAX_LINE_LENGTH || text.length > MAX_EXPANDED_BYTES) return undefined;
  }
  const log = new Blob([text]);
  const packed = await new Response(log.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  if (log.size > MAX_EXPANDED_BYTES || packed.byteLength > MAX_FRAGMENT_LENGTH) return undefined;
  const fragment = `${LINK_PREFIX}${LINK_VERSION}.${toBase64Url(new Uint8Array(packed))}`;
  return fragment.length <= MAX_FRAGMENT_LENGTH ? fragment : undefined;
}

/** gzip's checksum is what shows a link to be whole. */
async function expand(packed: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  let [read, written] = [0, 0];
  const slices = new ReadableStream<BufferSource>({
    pull(stream) {
      if (read < packed.length) stream.enqueue(packed.subarray(read, (read += SLICE_BYTES)));
      else stream.close();
    },
  });
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      written += chunk.length;
      if (written > MAX_EXPANDED_BYTES) stream.error(new Refusal(TOO_LARGE));
      else stream.enqueue(chunk);
    },
  });
  try {
    const expanded = slices.pipeThrough(new DecompressionStream('gzip')).pipeThrough(limit);
    return new Uint8Array(await new Response(expanded).arrayBuffer());
  } catch {
    throw new Refusal(written > MAX_EXPANDED_BYTES ? TOO_LARGE : CUT_OFF);
  }
}

/** The records in a link's fragment. Throws a `Refusal`. */
export async function fromFragment(fragment: string): Promise<readonly LogLine[]> {
  // Mail programs wrap a long link, and take the punctuation after it for part of it.
  const unwrapped = fragment.slice(LINK_PREFIX.length).replace(/\s|%(0A|0D|20)/gi, '');
  const [, version = '0', payload = ''] = /^(\d{1,6})\.([\w-]*)/.exec(unwrapped) ?? [];
  if (Number(version) > LINK_VERSION) throw newerRelease('It', Number(version), LINK_VERSION);
  if (Number(version) === 0 || payload === '' || payload.length % 4 === 1) throw new Refusal(CUT_OFF);
  const { lines, problems } = await readLog(await expand(fromBase64Url(payload)));
  if (problems.length === 0) return lines;
  const [{ line, reason }] = problems;
  throw new Refusal(`Its record ${line} cannot be read: ${reason}. It may be from a newer release of Earshot.`);
}
