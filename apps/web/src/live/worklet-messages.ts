import type { DecodeOptions } from '@earshot/protocols/options.ts';

export const PROCESSOR_NAME = 'earshot-front-end';

/** From the page to the worklet. `finish` lets the decoders say all they have; `abandon` just stops. */
export type WorkletCommand =
  | { readonly kind: 'start'; readonly options: DecodeOptions; readonly worker: MessagePort }
  | { readonly kind: 'finish' | 'abandon' };
