import type { DecodeOptions } from '@earshot/protocols/options.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { Decoders, type DecodersOptions, type Listener } from './decoders.ts';
import { FrontEnd, type FrontEndOptions, type MeasuredBlock } from './front-end.ts';

export type ReceiverOptions = FrontEndOptions & DecodersOptions;

export interface ReceiverListener extends Listener {
  /** Sees each block after the decoders have. */
  onBlock?(block: MeasuredBlock): void;
}

/** Both halves on one thread, for recordings. */
export class Receiver {
  private readonly frontEnd: FrontEnd;

  constructor(options: ReceiverOptions, listener: ReceiverListener) {
    const decoders = new Decoders(options, listener);
    this.frontEnd = new FrontEnd(options, (block) => {
      decoders.push(block);
      listener.onBlock?.(block);
    });
  }

  push(samples: Float32Array): void {
    this.frontEnd.push(samples);
  }

  finish(): void {
    this.frontEnd.finish();
  }
}

/** Every record in a whole signal. */
export function decodeSamples(samples: Float32Array, options: ReceiverOptions): DecodeRecord[] {
  const records: DecodeRecord[] = [];
  const receiver = new Receiver(options, { onRecord: (record) => records.push(record) });
  receiver.push(samples);
  receiver.finish();
  return records;
}

/** Throws the `OptionError` that decoding with these options would. */
export function checkOptions(options: DecodeOptions): void {
  decodeSamples(new Float32Array(0), { ...options, rateHz: 8000 });
}
