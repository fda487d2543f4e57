import type { Protocol } from '../protocol.ts';
import { SubaudibleDecoder } from './decoder.ts';
import { ctcssEncoder, dcsEncoder } from './encoders.ts';
import { ctcssFormat, dcsFormat } from './format.ts';
import { LowBandMeter } from './meter.ts';
import type { SubaudibleRecord } from './record.ts';

export const subaudible: Protocol<SubaudibleRecord> = {
  name: 'subaudible',
  formats: [ctcssFormat, dcsFormat],
  encoders: [ctcssEncoder, dcsEncoder],
  yieldsTo: ['pocsag', 'p25'],
  createMeter: () => new LowBandMeter(),
  createDecoder: (_options, output) => new SubaudibleDecoder(output),
};
