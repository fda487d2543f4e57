import { type DecodeOptions, OptionError } from '@earshot/protocols/options.ts';
import type { Protocol } from '@earshot/protocols/protocol.ts';
import { FORMATS } from '@earshot/protocols/records.ts';
import { type DecodeRecord, PROTOCOLS } from '@earshot/protocols/registry.ts';

/**
 * The protocols that must run: those asked for, and those they yield to,
 * since a pager's preamble is no alert tone even to a user who wants no pages.
 */
export function selectProtocols({ protocols: wanted }: DecodeOptions): readonly Protocol<DecodeRecord>[] {
  if (!wanted) return PROTOCOLS;
  const unknown = wanted.find((name) => !FORMATS.has(name));
  if (unknown !== undefined) {
    throw new OptionError(`There is no protocol "${unknown}". Choose from ${[...FORMATS.keys()].join(', ')}.`);
  }
  const asked = PROTOCOLS.filter(({ formats }) => formats.some(({ protocol }) => wanted.includes(protocol)));
  return PROTOCOLS.filter((other) => asked.some((one) => one === other || one.yieldsTo.includes(other.name)));
}
