import type { Protocol } from '../protocol.ts';
import { ctcssEncoder, dcsEncoder } from './encoders.ts';
import { ctcssFormat, dcsFormat } from './format.ts';
import type { SubaudibleRecord } from './record.ts';

export const subaudible: Protocol<SubaudibleRecord> = {
  name: 'subaudible',
  formats: [ctcssFormat, dcsFormat],
  encoders: [ctcssEncoder, dcsEncoder],
  yieldsTo: ['pocsag', 'p25'],
  createMeter: () => ({ size: 0, measure: () => undefined }),
  createDecoder: () => ({ push: () => undefined, undecidedSince: Infinity, hearing: undefined }),
};
