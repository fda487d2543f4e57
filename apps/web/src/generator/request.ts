import type { TypedValues } from '@earshot/protocols/encoder.ts';

export const GENERATOR_RATE_HZ = 48_000;
export const MOST_RECORDING_SECONDS = 120;

/** A signal as the user has described it. */
export interface SignalRequest {
  /** The encoder's. */
  readonly name: string;
  readonly values: TypedValues;
  readonly impairments: TypedValues;
  readonly voice?: File;
}
