import { availableParallelism } from 'node:os';
import type { Alias } from '@earshot/logbook/aliases/alias.ts';
import { LINE_FORMATS, type LineFormatName } from '@earshot/logbook/export/formats.ts';
import { OptionError } from '@earshot/protocols/options.ts';
import { checkOptions } from '@earshot/receiver/receiver.ts';
import { withExtension } from '@earshot/receiver/recordings/input.ts';
import { parseFlags } from '../flags.ts';
import { fileInput, streamInput } from '../inputs.ts';
import { clearStatus, EXIT, type ExitCode, showStatus, writeError, writeOutput } from '../terminal.ts';
import { DECODE_FLAGS, decodeOptionsFrom } from './flags.ts';
import { FileDecoder, type Report, type Settings } from './file-decoder.ts';
import { OrderedOutput } from './ordered-output.ts';
import { standardInput } from './standard-input.ts';
import { expandWildcards } from './wildcards.ts';

const STANDARD_INPUT = '-';
const STATUS_INTERVAL_MS = 250;

export async function decodeCommand(words: readonly string[]): Promise<ExitCode> {
  const line = parseFlags(words, DECODE_FLAGS);
  const paths = pathsFrom(line.positionals.flatMap(expandWildcards));
  const options = decodeOptionsFrom(line);
  checkOptions(options);
  const silenceRateHz = line.values.flag('fill-pauses') ? rateForPauses(paths, options) : undefined;
  let aliases: readonly Alias[] = [];
  for (const path of line.all('aliases')) {
    const list = await (await import('./aliases.ts')).readAliasFile(path);
    if (!list) return EXIT.failed;
    aliases = aliases.concat(list);
  }
  const format = line.values.text('format') as LineFormatName;
  const settings = { options, format, aliases, quiet: line.values.flag('quiet'), namesInput: paths.length > 1 };
  return decodeAll(paths, settings, silenceRateHz);
}

function rateForPauses(paths: readonly string[], { rateHz, iq, iqType }: Settings['options']): number {
  if (paths.includes(STANDARD_INPUT) && rateHz !== undefined && !iq && !iqType) return rateHz;
  throw new OptionError('--fill-pauses is for headerless audio on standard input, with --rate.');
}

function pathsFrom(words: readonly string[]): string[] {
  if (words.length === 0) throw new OptionError('Name a recording, or - for standard input.');
  if (words.indexOf(STANDARD_INPUT) !== words.lastIndexOf(STANDARD_INPUT)) {
    throw new OptionError('Standard input can be read only once.');
  }
  // A pattern such as site.* names both halves of a SigMF recording.
  return words.filter((path) => !(path.endsWith('.sigmf-meta') && words.includes(withExtension(path, 'sigmf-data'))));
}

/** With `silenceRateHz`, the pauses of standard input are filled with silence at that rate. */
async function decodeAll(paths: readonly string[], settings: Settings, silenceRateHz?: number): Promise<ExitCode> {
  let exitCode: ExitCode = EXIT.done;
  let statusDueMs = Date.now() + STATUS_INTERVAL_MS;
  const output = new OrderedOutput(async (index, report) => {
    if (report.outcome === 'unreadable') exitCode = EXIT.failed;
    const written = report.output ? writeOutput(report.output) : undefined;
    if (report.remarks) writeError(report.remarks);
    if (!settings.quiet && Date.now() >= statusDueMs) {
      statusDueMs = Date.now() + STATUS_INTERVAL_MS;
      showStatus(statusOf(paths, index, report));
    }
    await written;
  });

  const stop = new AbortController();
  const onlyStandardInput = paths.length === 1 && paths[0] === STANDARD_INPUT;
  process.once('SIGINT', () => {
    clearStatus();
    if (onlyStandardInput) stop.abort();
    else process.kill(process.pid, 'SIGINT');
  });

  await writeOutput(LINE_FORMATS[settings.format].header);
  const threadCount = paths.includes(STANDARD_INPUT) ? 1 : Math.min(paths.length, availableParallelism());
  if (threadCount > 1) {
    await (await import('./pool.ts')).decodeOnThreads(paths, settings, threadCount, output);
  } else {
    const decoder = new FileDecoder(settings);
    for (const [index, path] of paths.entries()) {
      const name = path === STANDARD_INPUT ? 'standard input' : path;
      const open = async () =>
        path === STANDARD_INPUT ? streamInput(standardInput(stop.signal, silenceRateHz), name) : fileInput(path);
      await decoder.decode(name, open, (report) => output.accept(index, report));
    }
  }
  clearStatus();
  return stop.signal.aborted ? EXIT.interrupted : exitCode;
}

function statusOf(paths: readonly string[], index: number, { progress }: Report): string {
  const { seconds = 0, share } = progress ?? {};
  const count = paths.length > 1 ? ` (${index + 1} of ${paths.length})` : '';
  return `${paths[index]}${count}  ${share === undefined ? `${Math.floor(seconds)} s` : `${Math.floor(100 * share)} %`}`;
}
