import type { Protocol } from '../protocol.ts';
import { charsetNamed } from './charsets.ts';
import { PocsagDecoder } from './decoder.ts';
import { pocsagEncoder } from './encoder.ts';
import { pocsagFormat } from './format.ts';
import { PocsagMeter } from './meter.ts';
import type { PocsagRecord } from './record.ts';

export const pocsag: Protocol<PocsagRecord> = {
  name: 'pocsag',
  formats: [pocsagFormat],
  encoders: [pocsagEncoder],
  yieldsTo: [],
  createMeter: () => new PocsagMeter(),
  createDecoder: ({ charset }, output) => new PocsagDecoder(charsetNamed(charset), output),
};
