import { roundTo } from '@earshot/dsp/numbers.ts';
import type { DecodeOptions } from '@earshot/protocols/options.ts';
import type { Decoder, Observation, Protocol } from '@earshot/protocols/protocol.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { Arbiter } from './arbiter.ts';
import type { MeasuredBlock } from './front-end.ts';
import { selectProtocols } from './selection.ts';

export interface DecodersOptions extends DecodeOptions {
  /** The wall clock at the first sample, in milliseconds since 1970. With it, records get a `time`. */
  readonly startedAtMs?: number;
}

export interface Listener {
  onRecord(record: DecodeRecord): void;
  onObservation?(observation: Observation): void;
}

/** The half of the receiver that runs in a worker: measured blocks in, records out. */
export class Decoders {
  private readonly arbiter = new Arbiter<DecodeRecord>();
  private readonly decoders: readonly Decoder[];
  private readonly protocols: readonly Protocol<DecodeRecord>[];

  /** `options` must be those that the front end has. */
  constructor(
    private readonly options: DecodersOptions,
    private readonly listener: Listener,
  ) {
    this.protocols = selectProtocols(options);
    this.decoders = this.protocols.map((protocol) =>
      protocol.createDecoder(options, {
        emit: (record) => {
          this.arbiter.claim(protocol.name, record);
          if (options.protocols?.includes(record.protocol) ?? true) this.arbiter.offer(record, protocol.yieldsTo);
        },
        claim: (span) => this.arbiter.claim(protocol.name, span),
        observe: (observation) => listener.onObservation?.(observation),
      }),
    );
  }

  /** What is coming in at this moment, in words, from the protocols that would own it. */
  get hearing(): string[] {
    return this.protocols.flatMap(({ yieldsTo }, i) =>
      yieldsTo.some((name) => this.decoderOf(name)?.hearing) ? [] : (this.decoders[i].hearing ?? []),
    );
  }

  push({ audio, readings }: MeasuredBlock): void {
    for (let i = 0; i < this.decoders.length; i++) this.decoders[i].push(audio, readings[i]);
    this.arbiter.release(this.undecidedSince, this.report);
  }

  private decoderOf(protocol: string): Decoder | undefined {
    return this.decoders[this.protocols.findIndex(({ name }) => name === protocol)];
  }

  private readonly undecidedSince = (protocol: string): number => this.decoderOf(protocol)?.undecidedSince ?? Infinity;

  private readonly report = (record: DecodeRecord): void => {
    const { startedAtMs } = this.options;
    const start = roundTo(Math.max(0, record.start), 3);
    this.listener.onRecord({
      ...record,
      start,
      end: Math.max(start, roundTo(record.end, 3)),
      snrDb: roundTo(record.snrDb, 1),
      ...(startedAtMs !== undefined && { time: new Date(startedAtMs + Math.round(1000 * start)).toISOString() }),
    });
  };
}
