import type { Encoder } from '@earshot/protocols/encoder.ts';
import { OptionError } from '@earshot/protocols/options.ts';
import { ENCODERS } from '@earshot/protocols/registry.ts';

export const ENCODER_NAMES = ENCODERS.map(({ name }) => name).join(', ');

export function encoderNamed(name: string | undefined): Encoder {
  const encoder = ENCODERS.find((known) => known.name === name?.toLowerCase());
  if (encoder) return encoder;
  throw new OptionError(
    `${name === undefined ? 'Name a signal.' : `There is no signal "${name}".`} Choose from ${ENCODER_NAMES}.`,
  );
}
