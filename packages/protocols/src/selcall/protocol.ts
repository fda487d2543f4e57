import type { Protocol } from '../protocol.ts';
import { SelcallDecoder } from './decoder.ts';
import { selcallEncoder } from './encoder.ts';
import { selcallFormat, xtcssFormat } from './format.ts';
import { createCombMeter } from './meter.ts';
import type { SelcallRecord, XtcssRecord } from './record.ts';
import { xtcssEncoder } from './xtcss-encoder.ts';

export const selcall: Protocol<SelcallRecord | XtcssRecord> = {
  name: 'selcall',
  formats: [selcallFormat, xtcssFormat],
  encoders: [selcallEncoder, xtcssEncoder],
  yieldsTo: ['pocsag', 'p25', 'dtmf'],
  createMeter: createCombMeter,
  createDecoder: (options, output) => new SelcallDecoder(options, output),
};
