// What the chunks beside a WAV file's audio say of its origin.
import { wallClockMs } from '../wall-clock.ts';
import { hasText, textAt, viewOf } from './byte-reader.ts';

export interface WavTags {
  startedAtMs?: number;
  endedAtMs?: number;
  centreHz?: number;
  /** An SDR program wrote the file. */
  fromSdr?: boolean;
}

const BEXT_DATE_OFFSET = 320;
const DATE_AND_TIME = /^(\d{4})\D?(\d\d)\D?(\d\d)\D?(\d\d)\D?(\d\d)\D?(\d\d)/;

export const TAG_READERS = new Map<string, (chunk: Uint8Array) => WavTags>([
  ['auxi', readAuxi],
  ['bext', (chunk) => ({ startedAtMs: localTime(textAt(chunk, BEXT_DATE_OFFSET, 18)) })],
  ['LIST', readInfoList],
]);

/** SpectraVue's chunk: a Windows SYSTEMTIME for the start, another for the stop, then the centre frequency. */
function readAuxi(chunk: Uint8Array): WavTags {
  if (chunk.length < 36) return {};
  const view = viewOf(chunk);
  const [year, month, , day, hour, minute, second, ms] = Array.from({ length: 8 }, (_, i) =>
    view.getUint16(2 * i, true),
  );
  const startedAtMs = wallClockMs([year, month, day, hour, minute, second, ms], 'utc');
  // Some programs put XML under the same name.
  if (startedAtMs === undefined) return { fromSdr: true };
  return { fromSdr: true, startedAtMs, centreHz: view.getUint32(32, true) || undefined };
}

/** Uniden scanners, known by their model in IPRD, note in ICRD when they closed the file. */
function readInfoList(chunk: Uint8Array): WavTags {
  if (!hasText(chunk, 0, 'INFO')) return {};
  const texts = new Map<string, string>();
  for (let at = 4; at + 8 <= chunk.length;) {
    const size = viewOf(chunk).getUint32(at + 4, true);
    texts.set(textAt(chunk, at, 4), textAt(chunk, at + 8, Math.min(size, 64)).split('\0')[0]);
    at += 8 + size + (size % 2);
  }
  const time = localTime(texts.get('ICRD') ?? '');
  return /^(U?BCD|U?SDS|HomePatrol)/i.test(texts.get('IPRD') ?? '') ? { endedAtMs: time } : { startedAtMs: time };
}

function localTime(text: string): number | undefined {
  const fields = DATE_AND_TIME.exec(text)?.slice(1).map(Number);
  return fields && wallClockMs(fields, 'local');
}
