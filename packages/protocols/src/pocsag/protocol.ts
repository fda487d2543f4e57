import type { Protocol } from '../protocol.ts';
import { pocsagEncoder } from './encoder.ts';
import { pocsagFormat } from './format.ts';
import type { PocsagRecord } from './record.ts';

export const pocsag: Protocol<PocsagRecord> = {
  name: 'pocsag',
  formats: [pocsagFormat],
  encoders: [pocsagEncoder],
  yieldsTo: [],
  // The receiving side is not written yet.
  createMeter: () => ({ size: 0, measure: () => undefined }),
  createDecoder: () => ({ push: () => undefined, undecidedSince: Infinity, hearing: undefined }),
};
