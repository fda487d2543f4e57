import type { Alias } from '@earshot/logbook/aliases/alias.ts';
import { AliasBook } from '@earshot/logbook/aliases/book.ts';
import { LINE_FORMATS, type LineFormatName } from '@earshot/logbook/export/formats.ts';
import { OptionError } from '@earshot/protocols/options.ts';
import type { AdviceKind } from '@earshot/receiver/doctor/advice.ts';
import {
  decodeRecording,
  type DecodeRecordingOptions,
  type Progress,
} from '@earshot/receiver/recordings/decode-recording.ts';
import type { RecordingInput } from '@earshot/receiver/recordings/input.ts';
import { RecordingError } from '@earshot/receiver/recordings/recording.ts';
import { paced } from '../inputs.ts';
import { systemErrorSentence } from '../system-errors.ts';
import { remark } from '../terminal.ts';
import { createNewsFilter } from './p25-news.ts';

/** What is the same for every file. It crosses to the worker threads. */
export interface Settings {
  readonly options: DecodeRecordingOptions;
  readonly format: LineFormatName;
  readonly aliases: readonly Alias[];
  readonly quiet: boolean;
  /** Whether each record names its file. */
  readonly namesInput: boolean;
}

/** What a file has given since the last report. */
export interface Report {
  readonly output: string;
  readonly remarks: string;
  readonly progress?: Progress;
  /** Only in the last. */
  readonly outcome?: 'read' | 'unreadable';
}

const FORMATS_FOR_PEOPLE: readonly LineFormatName[] = ['text', 'audacity'];

const FLAGS_FOR_ADVICE: Partial<Record<AdviceKind, string>> = {
  'wrong-rate': '--rate',
  'iq-as-audio': '--iq',
  'off-channel': '--offset',
  'unknown-tones': '--toneset and --define-toneset',
};

/** Decodes files into lines, on whichever thread it is made. */
export class FileDecoder {
  private readonly aliases: AliasBook | undefined;

  constructor(private readonly settings: Settings) {
    if (settings.aliases.length > 0) this.aliases = new AliasBook(settings.aliases);
  }

  /** Reads no further until `send` has resolved. */
  async decode(
    name: string,
    open: () => Promise<RecordingInput>,
    send: (report: Report) => Promise<void>,
  ): Promise<void> {
    const { options, format, quiet, namesInput } = this.settings;
    const isWanted = FORMATS_FOR_PEOPLE.includes(format) ? createNewsFilter() : () => true;
    let output = '';
    let remarks = '';
    let progress: Progress | undefined;
    let isUnexplained = !quiet;
    const flush = (outcome?: Report['outcome']): Promise<void> => {
      const report = { output, remarks, progress, outcome };
      output = remarks = '';
      return send(report);
    };
    const say = (sentence: string, flags?: string): void => {
      isUnexplained = false;
      remarks += remark(flags ? `${sentence} See ${flags}.` : sentence, name);
    };
    try {
      const { durationSeconds } = await decodeRecording(paced(await open(), flush), options, {
        onRecord: (record) => {
          isUnexplained = false;
          if (isWanted(record))
            output += LINE_FORMATS[format].write({ record, ...(namesInput && { input: name }) }, this.aliases);
        },
        onProgress: (latest) => (progress = latest),
        onNote: say,
        onAdvice: quiet ? undefined : ({ kind, sentence }) => say(sentence, FLAGS_FOR_ADVICE[kind]),
      });
      if (isUnexplained) say(`Nothing was decoded in its ${durationSeconds.toFixed(1)} s.`);
    } catch (error) {
      say(reasonFor(error), error instanceof RecordingError && error.needsRate ? '--rate' : undefined);
      return flush('unreadable');
    }
    return flush('read');
  }
}

/** Even a fault of our own costs only the file that met it. */
function reasonFor(error: unknown): string {
  if (error instanceof RecordingError || error instanceof OptionError) return error.message;
  return systemErrorSentence(error) ?? `Earshot failed on this file, which is a bug: ${String(error)}`;
}
