import type { Protocol } from '../protocol.ts';
import { DtmfDecoder } from './decoder.ts';
import { dtmfEncoder } from './encoder.ts';
import { dtmfFormat } from './format.ts';
import { KeyMeter } from './meter.ts';
import type { DtmfRecord } from './record.ts';

export const dtmf: Protocol<DtmfRecord> = {
  name: 'dtmf',
  formats: [dtmfFormat],
  encoders: [dtmfEncoder],
  yieldsTo: ['pocsag', 'p25'],
  createMeter: () => new KeyMeter(),
  createDecoder: (_options, output) => new DtmfDecoder(output),
};
