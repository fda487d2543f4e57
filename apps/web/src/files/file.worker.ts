import type { DecodeOptions } from '@earshot/protocols/options.ts';
import { ADVICE_KINDS, type Advice } from '@earshot/receiver/doctor/advice.ts';
import { decodeRecording, type Progress } from '@earshot/receiver/recordings/decode-recording.ts';
import { blobInput } from '@earshot/receiver/recordings/input.ts';
import { RecordingError, type RecordingInfo } from '@earshot/receiver/recordings/recording.ts';
import { expose } from 'comlink';
import { messageOf } from '../error-message.ts';
import { type Findings, noFindings } from '../sources/findings.ts';
import type { Reading } from '../sources/source.ts';
import { Recorder } from '../timeline/recorder.ts';

const REPORT_MS = 100;

export interface FileJob {
  readonly file: File;
  readonly neighbours?: readonly File[];
  readonly options: DecodeOptions & Reading;
}

/** Everything goes by this one way, so that it arrives in order. */
export interface FileListener {
  open(info: RecordingInfo): void;
  report(findings: Findings, progress: Progress, notes: readonly string[]): void;
  finish(durationSeconds: number): void;
  fail(problem: string, needsRate: boolean): void;
}

async function decode({ file, neighbours, options }: FileJob, listener: FileListener): Promise<void> {
  let findings = noFindings();
  let progress: Progress = { seconds: 0 };
  let reportedAtMs = performance.now();
  const flaws: string[] = [];
  const advice: Advice[] = [];
  const recorder = new Recorder({ live: false }, (chunk) => findings.recorded.push(chunk));

  function report(): void {
    advice.sort((a, b) => ADVICE_KINDS.indexOf(a.kind) - ADVICE_KINDS.indexOf(b.kind));
    listener.report(findings, progress, [...flaws, ...advice.map(({ sentence }) => sentence)]);
    findings = noFindings();
    reportedAtMs = performance.now();
  }

  try {
    const { durationSeconds } = await decodeRecording(blobInput(file, file.name, neighbours), options, {
      onOpen: (info) => listener.open(info),
      onRecord: (record) => findings.records.push(record),
      onObservation: (observation) => findings.observations.push(observation),
      onBlock: (block) => recorder.push(block),
      onNote: (sentence) => flaws.push(sentence),
      onAdvice: (finding) => advice.push(finding),
      onProgress: (latest) => {
        progress = latest;
        if (performance.now() - reportedAtMs >= REPORT_MS) report();
      },
    }).finally(() => {
      // What was read before a failure is kept too.
      recorder.flush();
      report();
    });
    listener.finish(durationSeconds);
  } catch (error) {
    listener.fail(messageOf(error), error instanceof RecordingError && error.needsRate);
  }
}

const api = { decode };
export type FileWorkerApi = typeof api;
expose(api);
