import type { Protocol } from '../protocol.ts';
import { LongToneDecoder } from './decoder.ts';
import { alertToneEncoder, sirenEncoder, twoToneEncoder } from './encoders.ts';
import { alertToneFormat, sirenFormat, twoToneFormat } from './format.ts';
import { PeakMeter } from './meter.ts';
import type { LongToneRecord } from './record.ts';

export const longTones: Protocol<LongToneRecord> = {
  name: 'long-tones',
  formats: [twoToneFormat, alertToneFormat, sirenFormat],
  encoders: [twoToneEncoder, alertToneEncoder, sirenEncoder],
  yieldsTo: ['pocsag', 'p25', 'dtmf'],
  createMeter: () => new PeakMeter(),
  createDecoder: (options, output) => new LongToneDecoder(options, output),
};
