#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { OptionError } from '@earshot/protocols/options.ts';
import { version } from '../../../package.json';
import { decodeCommand } from './decode/command.ts';
import { asksForHelp } from './flags.ts';
import { systemErrorSentence } from './system-errors.ts';
import { clearStatus, EXIT, type ExitCode, remark, writeError, writeOutput } from './terminal.ts';
import { tuneEngine } from './tune-engine.ts';

async function run(words: readonly string[]): Promise<ExitCode> {
  const [command = 'serve', ...rest] = words;
  if (command === 'encode') return (await import('./encode.ts')).encodeCommand(rest);
  if (command === 'help' && rest[0] === 'encode') return run([...rest, '--help']);
  if (command === 'help' || asksForHelp(words)) return print((await import('./help.ts')).HELP);
  if (command === '--version' || command === '-v') return print(`${version}\n`);
  if (command === 'decode') return decodeCommand(rest);
  if (command === 'serve') return (await import('./serve.ts')).serveCommand(rest);
  if (command.startsWith('--port')) return run(['serve', ...words]);
  const hint = existsSync(command)
    ? 'To read that file, put "decode" before it'
    : 'Choose from decode, encode and serve';
  throw new OptionError(`There is no command "${command}". ${hint}.`);
}

async function print(text: string): Promise<ExitCode> {
  await writeOutput(text);
  return EXIT.done;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  clearStatus();
  // The reader has all it wants, as `head` does.
  if (error.code === 'EPIPE') process.exit(EXIT.done);
  writeError(remark(systemErrorSentence(error) ?? error.message, 'standard output'));
  process.exit(EXIT.failed);
});
// Records still matter when nobody reads the remarks.
process.stderr.on('error', () => {});

tuneEngine();
const words = process.argv.slice(2);
// Not awaited at the top level: modules that load later import what the build leaves in this one.
run(words).then(
  (exitCode) => (process.exitCode = exitCode),
  (error: unknown) => {
    if (!(error instanceof OptionError)) throw error;
    writeError(`${remark(error.message)}See "earshot ${words[0] === 'encode' ? 'encode ' : ''}--help".\n`);
    process.exitCode = EXIT.wrongUsage;
  },
);
