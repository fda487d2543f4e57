import type { Protocol } from '../protocol.ts';
import { alertToneEncoder, sirenEncoder, twoToneEncoder } from './encoders.ts';
import { alertToneFormat, sirenFormat, twoToneFormat } from './format.ts';
import type { LongToneRecord } from './record.ts';

export const longTones: Protocol<LongToneRecord> = {
  name: 'long-tones',
  formats: [twoToneFormat, alertToneFormat, sirenFormat],
  encoders: [twoToneEncoder, alertToneEncoder, sirenEncoder],
  yieldsTo: ['pocsag', 'p25', 'dtmf'],
  createMeter: () => ({ size: 0, measure: () => undefined }),
  createDecoder: () => ({ push: () => undefined, undecidedSince: Infinity, hearing: undefined }),
};
