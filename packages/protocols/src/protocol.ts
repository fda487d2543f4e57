import type { AudioBlock } from './audio.ts';
import type { Encoder } from './encoder.ts';
import type { Identity, RecordFormat } from './format.ts';
import type { DecodeOptions } from './options.ts';
import type { BaseRecord, Span } from './record.ts';

/** This much silence follows the end of the input; by its end every decoder has said all it has. */
export const RUN_OUT_SECONDS = 4;

/** A protocol's cheap half: tone banks and demodulators. It runs on the audio thread, so its work is bounded. */
export interface Meter {
  /** How many readings a block gives. */
  readonly size: number;
  measure(audio: AudioBlock, readings: Float32Array): void;
}

/** A protocol's clever half. It runs in a worker and may look back, but its costly searches sleep until woken. */
export interface Decoder {
  push(audio: AudioBlock, readings: Float32Array): void;
  /** The decoder has made every claim that it will make on the time before this, in seconds. */
  readonly undecidedSince: number;
  /** What is coming in at this moment, such as "POCSAG at 1200 bit/s". */
  readonly hearing: string | undefined;
}

/** What a decoder notices that is no record: for the signal doctor, and for views of a channel's health. */
export type Observation = Span & { readonly protocol: string } & (
    | { readonly kind: 'too-weak' } // the protocol's signal was plainly there, and gave nothing
    | { readonly kind: 'under-way'; readonly identities: readonly Identity[] } // sure; the record follows at its end
    | { readonly kind: 'unknown-tones'; readonly frequenciesHz: readonly number[] }
    | { readonly kind: 'block-count'; readonly good: number; readonly bad: number }
    | { readonly kind: 'symbols'; readonly levels: readonly number[] }
  );

export interface DecoderOutput<R extends BaseRecord = BaseRecord> {
  /** Reports a record, and claims its span. The receiver rounds `start`, `end` and `snrDb`. */
  emit(record: R): void;
  /** Says that this stretch is the protocol's signal. A long signal is claimed as it grows. */
  claim(span: Span): void;
  observe(observation: Observation): void;
}

/** A family of signals that one decoder reads. */
export interface Protocol<R extends BaseRecord = BaseRecord> {
  readonly name: string;
  readonly formats: readonly RecordFormat<R>[];
  readonly encoders: readonly Encoder[];
  /** A record that lies mostly in a stretch claimed by one of these protocols is dropped. */
  readonly yieldsTo: readonly string[];
  /** Both throw an `OptionError` for a setting of theirs that makes no sense. */
  createMeter(options: DecodeOptions): Meter;
  createDecoder(options: DecodeOptions, output: DecoderOutput<R>): Decoder;
}
