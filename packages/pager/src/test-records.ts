// Records as the decoders would give them, for this package's tests.
import type { TwoToneRecord } from '@earshot/protocols/long-tones/record.ts';
import type { P25Record } from '@earshot/protocols/p25/record.ts';
import type { PocsagRecord } from '@earshot/protocols/pocsag/record.ts';
import type { BaseRecord } from '@earshot/protocols/record.ts';
import { frequencyOf } from '@earshot/protocols/selcall/encoder.ts';
import { readHsc } from '@earshot/protocols/selcall/hsc.ts';
import type { SelcallRecord, XtcssRecord } from '@earshot/protocols/selcall/record.ts';
import { tonesetsNamed } from '@earshot/protocols/selcall/tonesets.ts';
import type { CtcssRecord } from '@earshot/protocols/subaudible/record.ts';

const [ZVEI1] = tonesetsNamed('ZVEI1');

/** Half a second long. */
export function heardAt(start: number): Omit<BaseRecord, 'protocol'> {
  return { start, end: start + 0.5, snrDb: 20, damaged: false };
}

export function selcall(tones: string, start = 0, more: Partial<SelcallRecord> = {}): SelcallRecord {
  const measured = Array.from(tones, (tone, i) => ({
    tone,
    frequencyHz: frequencyOf(ZVEI1, tone),
    startMs: 70 * i,
    lengthMs: 70,
    levelDb: -6,
  }));
  const sequence = { toneset: 'ZVEI1', tones, toneMs: 70, measured };
  return { protocol: 'selcall', ...heardAt(start), ...sequence, ...readHsc(tones), ...more };
}

export function xtcss(address: string, start: number, role?: XtcssRecord['role']): XtcssRecord {
  const sequence = { toneset: 'EEA', tones: `${address}5C`, toneMs: 40, measured: [] };
  return { protocol: 'xtcss', ...heardAt(start), ...sequence, address, control: '5C', ...(role && { role }) };
}

export function page(address: number, text: string, more: Partial<PocsagRecord> = {}): PocsagRecord {
  return { protocol: 'pocsag', ...heardAt(0), baud: 1200, address, function: 3, kind: 'alpha', text, ...more };
}

export function twoTone(frequencies: number[], more: Partial<TwoToneRecord> = {}): TwoToneRecord {
  return { protocol: 'two-tone', ...heardAt(0), frequencies, durations: frequencies.map(() => 1), ...more };
}

export function ctcss(frequency: number, start = 0, end = start + 3): CtcssRecord {
  return { protocol: 'ctcss', ...heardAt(start), end, frequency };
}

export function p25(name: string, more: Partial<P25Record>): P25Record {
  return { protocol: 'p25', ...heardAt(0), nac: 0x293, opcode: 0, mfid: 0, name, hex: '', fields: {}, ...more };
}
