import type { FrontEndOptions } from '@earshot/receiver/front-end.ts';
import { checkOptions } from '@earshot/receiver/receiver.ts';
import { expose } from 'comlink';
import type { Findings } from '../sources/findings.ts';
import { LiveDecoder, type LiveReport } from './live-decoder.ts';
import { END_OF_INPUT, type Parcel } from './parcel.ts';

export interface LiveListener {
  report(report: LiveReport): void;
  end(findings: Findings): void;
}

let decoder: LiveDecoder | undefined;

const api = {
  /** Decodes what comes from the worklet's port. Rejects if the options make no sense to either half. */
  start(options: FrontEndOptions, worklet: MessagePort, listener: LiveListener): void {
    checkOptions(options);
    const running = (decoder = new LiveDecoder(options));
    worklet.onmessage = ({ data }: MessageEvent<Parcel | typeof END_OF_INPUT>) => {
      if (data === END_OF_INPUT) return listener.end(running.finish());
      const report = running.push(data);
      worklet.postMessage(data, [data.buffer]);
      if (report) listener.report(report);
    };
  },

  setVoiceProcessing(on: boolean): void {
    decoder?.doctor.voiceProcessing(on);
  },
};

export type LiveWorkerApi = typeof api;
expose(api);
