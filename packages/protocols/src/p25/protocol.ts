import type { Protocol } from '../protocol.ts';
import { controlChannelEncoder, voiceChannelEncoder } from './encoder.ts';
import { p25Format, p25VoiceFormat } from './format.ts';
import type { P25Record, P25VoiceRecord } from './record.ts';

export const p25: Protocol<P25Record | P25VoiceRecord> = {
  name: 'p25',
  formats: [p25Format, p25VoiceFormat],
  encoders: [controlChannelEncoder, voiceChannelEncoder],
  yieldsTo: [],
  createMeter: () => ({ size: 0, measure: () => undefined }),
  createDecoder: () => ({ push: () => undefined, undecidedSince: Infinity, hearing: undefined }),
};
