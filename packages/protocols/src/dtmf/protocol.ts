import type { Protocol } from '../protocol.ts';

// Not written yet: this entry reads and sends nothing.
export const dtmf: Protocol<never> = {
  name: 'dtmf',
  formats: [],
  encoders: [],
  yieldsTo: [],
  createMeter: () => ({ size: 0, measure: () => undefined }),
  createDecoder: () => ({ push: () => undefined, undecidedSince: Infinity, hearing: undefined }),
};
