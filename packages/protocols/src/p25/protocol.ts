import type { Protocol } from '../protocol.ts';
import { P25Decoder } from './decoder.ts';
import { controlChannelEncoder, voiceChannelEncoder } from './encoder.ts';
import { p25Format, p25VoiceFormat } from './format.ts';
import { SyncMeter } from './radio/sync-meter.ts';
import type { P25Record, P25VoiceRecord } from './record.ts';

export const p25: Protocol<P25Record | P25VoiceRecord> = {
  name: 'p25',
  formats: [p25Format, p25VoiceFormat],
  encoders: [controlChannelEncoder, voiceChannelEncoder],
  yieldsTo: [],
  createMeter: () => new SyncMeter(),
  createDecoder: ({ p25Inbound = false }, output) => new P25Decoder(p25Inbound, output),
};
