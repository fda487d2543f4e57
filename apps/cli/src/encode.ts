import { writeFile } from 'node:fs/promises';
import { resample } from '@earshot/dsp/resampler.ts';
import type { Encoder } from '@earshot/protocols/encoder.ts';
import { OptionError } from '@earshot/protocols/options.ts';
import { ENCODERS, encoderNamed } from '@earshot/protocols/registry.ts';
import { RecordingAudio } from '@earshot/receiver/recordings/recording-audio.ts';
import { RecordingError } from '@earshot/receiver/recordings/recording.ts';
import { writeWav } from '@earshot/receiver/recordings/wav-writer.ts';
import { IMPAIRMENT_PARAMETERS, impairmentsFrom, testSignal } from '@earshot/simulator/impairments.ts';
import { normalised } from '@earshot/simulator/scanner.ts';
import { asksForHelp, type Flag, parseFlags, refusePositionals } from './flags.ts';
import { flagsHelp, helpRow } from './help-text.ts';
import { fileInput } from './inputs.ts';
import { systemErrorSentence } from './system-errors.ts';
import { EXIT, type ExitCode, remark, writeError, writeOutput } from './terminal.ts';

const MOST_VOICE_SECONDS = 300;
const OTHER_FORMATS = /\.(mp3|flac|ogg|opus|m4a|aac|aiff?|raw)$/i;

const SHARED_FLAGS: readonly Flag[] = [
  {
    name: 'output',
    short: 'o',
    kind: 'text',
    placeholder: 'FILE',
    required: true,
    help: 'the WAV file to write, or - for standard output',
  },
  {
    name: 'rate',
    kind: 'number',
    placeholder: 'HZ',
    range: [8000, 192_000],
    whole: true,
    fallback: '48000',
    help: 'its sample rate',
  },
  ...IMPAIRMENT_PARAMETERS,
];

const VOICE_FLAG: Flag = {
  name: 'voice',
  kind: 'text',
  placeholder: 'FILE',
  help: `a recording of up to ${MOST_VOICE_SECONDS} s to send with the signal`,
};

export async function encodeCommand([name, ...words]: readonly string[]): Promise<ExitCode> {
  const wantsList = name !== undefined && asksForHelp([name]);
  const encoder = wantsList ? undefined : encoderNamed(name);
  if (!encoder || asksForHelp(words)) {
    await writeOutput(encoder ? encoderHelp(encoder) : encodeHelp());
    return EXIT.done;
  }
  const line = parseFlags(words, flagsOf(encoder));
  refusePositionals(line);
  const { values } = line;
  const [path, rateHz] = [values.text('output'), values.number('rate')];
  if (path === '-' && process.stdout.isTTY)
    throw new OptionError('A WAV file is not for a terminal. Name a file, or pipe it.');
  if (OTHER_FORMATS.test(path)) throw new OptionError(`Earshot writes only WAV, so "${path}" would be misnamed.`);

  let fileInUse = values.text('voice');
  try {
    const voice = values.has('voice') ? await readVoice(fileInUse, rateHz) : undefined;
    const wav = writeWav(testSignal(encoder.encode(values, rateHz, voice), rateHz, impairmentsFrom(values)), rateHz);
    fileInUse = path;
    await (path === '-' ? writeOutput(wav) : writeFile(path, wav));
    return EXIT.done;
  } catch (error) {
    const reason = error instanceof RecordingError ? error.message : systemErrorSentence(error);
    if (reason === undefined) throw error;
    writeError(remark(reason, fileInUse));
    return EXIT.failed;
  }
}

function flagsOf(encoder: Encoder): Flag[] {
  return [...encoder.parameters, ...(encoder.takesVoice ? [VOICE_FLAG] : []), ...SHARED_FLAGS];
}

async function readVoice(path: string, toHz: number): Promise<Float32Array> {
  const input = await fileInput(path);
  if (input.size === undefined) throw new RecordingError('The voice must come from an ordinary file.');
  const { samples, rateHz } = await (await RecordingAudio.open(input)).read({ start: 0, end: MOST_VOICE_SECONDS + 1 });
  if (samples.length > MOST_VOICE_SECONDS * rateHz)
    throw new RecordingError(`It is longer than ${MOST_VOICE_SECONDS} s.`);
  return normalised(resample(samples, { fromHz: rateHz, toHz }));
}

function encodeHelp(): string {
  return `Usage: earshot encode SIGNAL [options] -o FILE.wav

Signals:
${ENCODERS.map(({ name, title }) => helpRow(name, title)).join('\n')}

For each one's options: earshot encode SIGNAL --help
`;
}

function encoderHelp(encoder: Encoder): string {
  const example = encoder.parameters.flatMap(({ name, example: value }) =>
    value ? [`--${name} ${/^[\w.,:@-]+$/.test(value) ? value : `"${value}"`}`] : [],
  );
  return `${encoder.title}, as a 16-bit WAV file.

  ${['earshot encode', encoder.name, ...example].join(' ')} -o ${encoder.name}.wav

${flagsHelp(flagsOf(encoder))}
`;
}
