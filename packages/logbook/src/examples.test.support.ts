import { readMessage } from '@earshot/protocols/p25/messages/read.ts';
import { writeMessage } from '@earshot/protocols/p25/messages/write.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import fc from 'fast-check';

const at = (start: number, seconds: number) => ({ start, end: start + seconds, snrDb: 20, damaged: false });

export function page(start: number, address: number, text: string, more = {}): DecodeRecord {
  const body = text === '' ? { kind: 'tone' as const } : { kind: 'alpha' as const, text };
  return { protocol: 'pocsag', ...at(start, 0.5), baud: 1200, address, function: 3, ...body, ...more };
}

export function call(start: number, address: string, more = {}): DecodeRecord {
  const sequence = { toneset: 'ZVEI1', tones: address, toneMs: 70, measured: [] };
  return { protocol: 'selcall', ...at(start, 0.35), ...sequence, address, ...more };
}

export function tonePage(start: number, ...frequencies: number[]): DecodeRecord {
  return { protocol: 'two-tone', ...at(start, 4), frequencies, durations: [1, 3] };
}

export function ctcss(start: number, seconds: number, frequency: number): DecodeRecord {
  return { protocol: 'ctcss', ...at(start, seconds), frequency };
}

export function block(start: number, name: string, fields = {}): DecodeRecord {
  return { protocol: 'p25', ...at(start, 0.025), nac: 0x293, ...readMessage(writeMessage(name, fields)) };
}

export const utf8 = (text: string) => new TextEncoder().encode(text);

const EDITS = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.oneof(
      fc.uint8Array({ maxLength: 4 }),
      fc.constantFrom('', '"', ',', ';', '\n', '\r', '{', '[]', 'null', '-1', '1e999', '\x1b[2J', '=1+1').map(utf8),
    ),
  ),
  { minLength: 1, maxLength: 6 },
);

/** The text with a few stretches cut out or overwritten. */
export function mangled(text: string) {
  return EDITS.map((edits) => {
    const bytes = [...utf8(text)];
    for (const [position, length, inserted] of edits) bytes.splice(position % bytes.length, length, ...inserted);
    return Uint8Array.from(bytes);
  });
}
