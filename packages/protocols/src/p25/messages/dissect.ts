import { CRC_32 } from '../coding/crc.ts';
import { fromHex } from '../coding/octets.ts';
import { BLOCK_OCTETS } from '../coding/trellis.ts';
import type { P25Record } from '../record.ts';
import type { FieldLayout } from './catalogue.ts';
import { ENVELOPES } from './envelope.ts';
import { readField } from './field-values.ts';
import { fieldLabel, fieldWords } from './field-words.ts';
import { fieldsPresent, identify } from './read.ts';

/** A run of bits. Bit 0 is the top bit of the first octet. */
export interface BitRange {
  readonly firstBit: number;
  readonly bitCount: number;
}

export interface DissectedField {
  readonly label: string;
  /** The value in words. */
  readonly words: string;
  /** One run, but for fields that a multi-block message splits. */
  readonly ranges: readonly BitRange[];
}

export interface Dissection {
  readonly octets: Uint8Array;
  /** In the order sent. Bits in no field are reserved or not understood. */
  readonly fields: readonly DissectedField[];
}

/** A record's octets and what each bit of them means. Both are empty for a record whose octets were masked. */
export function dissect(record: P25Record): Dissection {
  const octets = fromHex(record.hex);
  if (octets.length < BLOCK_OCTETS) return { octets, fields: [] };
  const reading = identify(octets, record.inbound ?? false);
  const { form } = reading.envelope;
  const layouts = [
    ...ENVELOPES[form].fields,
    ...fieldsPresent(octets, reading),
    ...(form === 'single' ? [] : [dataCrc(octets)]),
  ];
  const fields = layouts
    .filter(({ bits }) => bits.length > 0)
    .sort((a, b) => a.bits[0] - b.bits[0])
    .map((field) => ({
      label: fieldLabel(field.name),
      words: fieldWords(field.name, readField(octets, field), record.name),
      ranges: runsOf(field.bits),
    }));
  return { octets, fields };
}

function dataCrc(octets: Uint8Array): FieldLayout {
  const firstBit = 8 * (octets.length - CRC_32.octetCount);
  return { name: 'dataCrc', bits: Array.from({ length: 8 * CRC_32.octetCount }, (_, i) => firstBit + i) };
}

function runsOf(bits: readonly number[]): BitRange[] {
  const runs: { firstBit: number; bitCount: number }[] = [];
  for (const position of bits) {
    const run = runs.at(-1);
    if (run && run.firstBit + run.bitCount === position) run.bitCount++;
    else runs.push({ firstBit: position, bitCount: 1 });
  }
  return runs;
}
