import type { Protocol } from '../protocol.ts';
import { selcallEncoder } from './encoder.ts';
import { selcallFormat, xtcssFormat } from './format.ts';
import type { SelcallRecord, XtcssRecord } from './record.ts';
import { xtcssEncoder } from './xtcss-encoder.ts';

// The decoder is not written yet: this entry only sends.
export const selcall: Protocol<SelcallRecord | XtcssRecord> = {
  name: 'selcall',
  formats: [selcallFormat, xtcssFormat],
  encoders: [selcallEncoder, xtcssEncoder],
  yieldsTo: ['pocsag', 'p25', 'dtmf', 'long-tones'],
  createMeter: () => ({ size: 0, measure: () => undefined }),
  createDecoder: () => ({ push: () => undefined, undecidedSince: Infinity, hearing: undefined }),
};
