import type { Protocol } from '../protocol.ts';
import { dtmfEncoder } from './encoder.ts';
import { dtmfFormat } from './format.ts';
import type { DtmfRecord } from './record.ts';

export const dtmf: Protocol<DtmfRecord> = {
  name: 'dtmf',
  formats: [dtmfFormat],
  encoders: [dtmfEncoder],
  yieldsTo: ['pocsag', 'p25'],
  createMeter: () => ({ size: 0, measure: () => undefined }),
  createDecoder: () => ({ push: () => undefined, undecidedSince: Infinity, hearing: undefined }),
};
