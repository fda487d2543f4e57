import { dtmf } from './dtmf/protocol.ts';
import type { Encoder } from './encoder.ts';
import { longTones } from './long-tones/protocol.ts';
import { OptionError } from './options.ts';
import { p25 } from './p25/protocol.ts';
import { pocsag } from './pocsag/protocol.ts';
import type { Protocol } from './protocol.ts';
import { selcall } from './selcall/protocol.ts';
import { subaudible } from './subaudible/protocol.ts';

/** A new protocol is a folder and an entry here; the type checker then asks for its formats in records.ts. */
const LIST = [pocsag, selcall, longTones, dtmf, subaudible, p25] as const;

type RecordOf<P> = P extends Protocol<infer R> ? R : never;

/** Any record, told apart by its `protocol`. */
export type DecodeRecord = RecordOf<(typeof LIST)[number]>;

export const PROTOCOLS = LIST as readonly Protocol[] as readonly Protocol<DecodeRecord>[];

export const ENCODERS: readonly Encoder[] = PROTOCOLS.flatMap((protocol) => protocol.encoders);

export const ENCODER_NAMES = ENCODERS.map(({ name }) => name).join(', ');

export function encoderNamed(name: string | undefined): Encoder {
  const encoder = ENCODERS.find((known) => known.name === name?.toLowerCase());
  if (encoder) return encoder;
  throw new OptionError(
    `${name === undefined ? 'Name a signal.' : `There is no signal "${name}".`} Choose from ${ENCODER_NAMES}.`,
  );
}
