import { meanSquare, peakMagnitude, powerToDb } from '@earshot/dsp/levels.ts';
import { BLOCK_SECONDS } from '@earshot/protocols/audio.ts';
import { Decoders } from '@earshot/receiver/decoders.ts';
import type { Advice } from '@earshot/receiver/doctor/advice.ts';
import { SignalDoctor } from '@earshot/receiver/doctor/signal-doctor.ts';
import type { FrontEndOptions } from '@earshot/receiver/front-end.ts';
import { type Findings, noFindings } from '../sources/findings.ts';
import { Recorder } from '../timeline/recorder.ts';
import type { Parcel } from './parcel.ts';
import { type Stall, WallClock } from './wall-clock.ts';

/** What the worker tells the page after each block. */
export interface LiveReport {
  readonly findings: Findings;
  readonly seconds: number;
  readonly hearing: readonly string[];
  readonly advice?: Advice;
  readonly level: { readonly rmsDb: number; readonly peakDb: number };
  readonly stall?: Stall;
}

/** All that the worker does with a live source's blocks. */
export class LiveDecoder {
  readonly doctor: SignalDoctor;
  private readonly clock = new WallClock();
  private readonly recorder = new Recorder({ live: true }, (chunk) => this.findings.recorded.push(chunk));
  private readonly decoders: Decoders;
  private findings = noFindings();

  constructor(options: FrontEndOptions) {
    this.doctor = new SignalDoctor({ live: true, rateHz: options.rateHz });
    this.decoders = new Decoders(options, {
      onRecord: (record) => {
        this.doctor.record(record);
        this.findings.records.push({ ...record, time: this.clock.timeAt(record.start) });
      },
      onObservation: (observation) => {
        this.doctor.observation(observation);
        this.findings.observations.push(observation);
      },
    });
  }

  /** The silence after the input's end gets no report; what it brings out comes with `finish`. */
  push({ block, wallMs }: Parcel): LiveReport | undefined {
    const { wide, index } = block.audio;
    const seconds = (index + 1) * BLOCK_SECONDS;
    const stall = block.runOut ? undefined : this.clock.tick(seconds, wallMs);
    this.decoders.push(block);
    this.doctor.block(block);
    this.recorder.push(block);
    if (block.runOut) return undefined;
    return {
      findings: this.takeFindings(),
      seconds,
      hearing: this.decoders.hearing,
      advice: this.doctor.advice,
      level: { rmsDb: powerToDb(meanSquare(wide)), peakDb: powerToDb(peakMagnitude(wide) ** 2) },
      stall,
    };
  }

  finish(): Findings {
    this.recorder.flush();
    return this.takeFindings();
  }

  private takeFindings(): Findings {
    const { findings } = this;
    this.findings = noFindings();
    return findings;
  }
}
