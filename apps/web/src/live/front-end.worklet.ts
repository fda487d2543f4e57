import { FrontEnd, type MeasuredBlock } from '@earshot/receiver/front-end.ts';
import { END_OF_INPUT, fillParcel, type Parcel, parcelFor } from './parcel.ts';
import { PROCESSOR_NAME, type WorkletCommand } from './worklet-messages.ts';

/** An input with nothing connected has no channels, but its time must still pass. */
const SILENT_QUANTUM = new Float32Array(128);

/** Runs the tone banks and demodulators on the audio thread, and hands each block straight to the decode worker. */
class FrontEndProcessor extends AudioWorkletProcessor {
  private readonly spareParcels: Parcel[] = [];
  private frontEnd: FrontEnd | undefined;
  private worker: MessagePort | undefined;
  private alive = true;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<WorkletCommand>) => this.obey(data);
  }

  process([[samples]]: Float32Array[][]): boolean {
    if (this.alive) this.frontEnd?.push(samples ?? SILENT_QUANTUM);
    return this.alive;
  }

  private obey(command: WorkletCommand): void {
    if (command.kind === 'start') {
      this.worker = command.worker;
      this.worker.onmessage = ({ data }: MessageEvent<Parcel>) => this.spareParcels.push(data);
      this.frontEnd = new FrontEnd({ ...command.options, rateHz: sampleRate }, (block) => this.send(block));
      return;
    }
    this.alive = false;
    if (command.kind === 'finish') {
      this.frontEnd?.finish();
      this.worker?.postMessage(END_OF_INPUT);
    }
    // An open port would keep the processor in memory for as long as the context lives.
    this.worker?.close();
    this.port.close();
  }

  private send(block: MeasuredBlock): void {
    const parcel = this.spareParcels.pop() ?? parcelFor(block);
    fillParcel(parcel, block, Date.now());
    this.worker?.postMessage(parcel, [parcel.buffer]);
  }
}

registerProcessor(PROCESSOR_NAME, FrontEndProcessor);
