import { FILL_CODES } from '@earshot/protocols/pocsag/characters.ts';
import { checkRecord } from '@earshot/protocols/records.ts';
import { readHsc } from '@earshot/protocols/selcall/hsc.ts';
import { CONTROL_NAMES, MULTIMON_TONESETS } from '../multimon-names.ts';
import type { LineReading } from './jsonl-line.ts';

const DECODERS = ['POCSAG512', 'POCSAG1200', 'POCSAG2400', 'DTMF', 'ZVEI3', ...MULTIMON_TONESETS];
/** `--label` and `--timestamp` put their text in front. */
const DECODER = new RegExp(`(?:^|\\s)(${DECODERS.join('|')}):\\s`);
const TIMESTAMP = /(\d{4}-\d\d-\d\d)([ T])(\d\d:\d\d:\d\d(?:\.\d+)?)/;
const PAGE = /^\s*Address:\s*(\d+|-)\s+Function:\s*(\d|-)\s*(?:(Alpha|Numeric|Skyper):(.*))?$/s;
const BANNER = /^\s*(multimon-ng \S+\s*$|\(C\) \d{4}|(Available|Enabled) demodulators:)/;
const CONTROLS = new Map(Array.from(CONTROL_NAMES, ([control, name]) => [name, control]));
const FILL = String.fromCharCode(...FILL_CODES.alpha);
/** multimon-ng prints a stray tone or two for almost any sound. */
const FEWEST_TONES = 3;

export function isMultimonBanner(text: string): boolean {
  return BANNER.test(text);
}

/** With a T the time is UTC, though it has no Z; with a space it is local. */
function timeIn(text: string): string | undefined {
  const [, date, separator, clock] = TIMESTAMP.exec(text) ?? [];
  const time = new Date(`${date}T${clock}${separator === 'T' ? 'Z' : ''}`);
  return date && !Number.isNaN(time.getTime()) ? time.toISOString() : undefined;
}

function imported(fields: object, stamp: string): LineReading {
  const time = timeIn(stamp);
  const blanks = { start: 0, end: 0, snrDb: 0, damaged: false };
  return checkRecord({ ...fields, ...blanks, ...(time && { time }), importedFrom: 'multimon-ng' });
}

function bodyOf(kind: string | undefined, printed: string): object {
  if (kind === undefined) return { kind: 'tone' };
  if (kind === 'numeric') return { kind, text: printed.trimEnd() };
  const text = printed.replace(/<[A-Z\d]{2,3}>/g, (name) => CONTROLS.get(name) ?? name);
  let end = text.length;
  while (end > 0 && `${FILL} `.includes(text[end - 1])) end--;
  return { kind: 'alpha', text: text.slice(0, end) };
}

function page(decoder: string, address: unknown, fn: unknown, body: object, stamp: string): LineReading {
  if (typeof address !== 'number' || Number.isNaN(address)) return { problem: 'its address was not received' };
  const baud = Number(decoder.replace('POCSAG', ''));
  return imported({ protocol: 'pocsag', baud, address, function: fn, ...body }, stamp);
}

function key(digits: unknown, stamp: string): LineReading {
  if (typeof digits !== 'string' || !/^[\dA-D*#]$/.test(digits)) return { problem: 'it holds no DTMF key' };
  return imported({ protocol: 'dtmf', digits }, stamp);
}

function call(decoder: string, tones: string, stamp: string): LineReading {
  if (!/^[\dA-F]*$/.test(tones)) return { problem: 'its tones are not hexadecimal digits' };
  if (tones.length < FEWEST_TONES) return { problem: 'it has too few tones to be a call' };
  const toneset = decoder === 'ZVEI3' ? 'DZVEI' : decoder;
  return imported({ protocol: 'selcall', toneset, tones, ...readHsc(tones), toneMs: 0, measured: [] }, stamp);
}

export function readMultimonLine(text: string): LineReading {
  const found = DECODER.exec(text);
  if (!found) return { problem: 'it is neither a record nor a line of multimon-ng that Earshot reads' };
  const [stamp, decoder, rest] = [text.slice(0, found.index), found[1], text.slice(found.index + found[0].length)];
  if (decoder === 'DTMF') return key(rest.trim(), stamp);
  if (!decoder.startsWith('POCSAG')) return call(decoder, rest.trim(), stamp);
  const parts = PAGE.exec(rest);
  if (!parts) return { problem: 'it is not a whole page' };
  const [, address, fn, , printed = ''] = parts;
  const kind = parts.at(3)?.toLowerCase();
  const body = bodyOf(kind, printed.replace(kind === 'numeric' ? /^ / : /^ {1,3}/, ''));
  return page(decoder, Number(address), Number(fn), body, stamp);
}

/** A parsed line of `multimon-ng --json`. */
export function readMultimonJson(fields: Readonly<Record<string, unknown>>): LineReading {
  const textOf = (name: string): string => (typeof fields[name] === 'string' ? fields[name] : '');
  const [decoder, stamp] = [textOf('demod_name'), textOf('timestamp')];
  if (decoder === 'DTMF') return key(fields.digit, stamp);
  if (!/^POCSAG\d+$/.test(decoder)) return { problem: 'it is of a protocol that Earshot does not read' };
  const kind = ['alpha', 'numeric', 'skyper'].find((name) => name in fields);
  return page(decoder, fields.address, fields.function, bodyOf(kind, textOf(kind ?? '')), stamp);
}
