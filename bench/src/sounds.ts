// Sounds that hold no signal, at the simulator's rate.
import { butterworth, filtered } from '@earshot/dsp/iir.ts';
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate } from '@earshot/dsp/synthesis.ts';
import { fmLink, SIMULATOR_RATE_HZ as RATE_HZ } from '@earshot/simulator/link.ts';
import { music } from '@earshot/simulator/music.ts';
import type { Random } from '@earshot/simulator/random.ts';
import { clockError, jack, normalised, tap } from '@earshot/simulator/scanner.ts';
import { existsSync, readFileSync } from 'node:fs';
import { INSTALL_HINT, runProgram, throughFfmpeg } from './programs.ts';

const MUSIC_RATE_HZ = 12_000;
const RECORDED_FOLDER = '/usr/share/codec2/wav';
const RECORDED_VOICES = ['all', 've9qrp', 'vk5qi', 'vk2tpm_004', 'wia_16kHz'];
const VOICES = ['en-us', 'en-gb+f3', 'de+m3', 'fr+f2', 'it+m7', 'sv+f4', 'es+m1'];
const WORDS =
  'engine ladder respond to a fire at number nine north road all units copy over standing by one two seven go ahead'.split(
    ' ',
  );

let recorded: Float32Array | undefined;

function inVoiceBand(samples: Float32Array): Float32Array {
  return normalised(
    filtered(samples, [...butterworth('high-pass', 4, 300, RATE_HZ), ...butterworth('low-pass', 4, 3400, RATE_HZ)]),
  );
}

/** People talking, from Debian's codec2-examples, at a random pitch. */
export function recordedSpeech(random: Random, seconds: number): Float32Array {
  if (!existsSync(RECORDED_FOLDER)) throw new Error(`${RECORDED_FOLDER} is missing. ${INSTALL_HINT}`);
  recorded ??= concatenate(
    RECORDED_VOICES.map((name) => normalised(throughFfmpeg(readFileSync(`${RECORDED_FOLDER}/${name}.wav`), RATE_HZ))),
  );
  const pitch = random.integer(85, 150) / 100;
  const length = Math.round(seconds * pitch * RATE_HZ);
  const first = random.integer(0, recorded.length - length);
  return inVoiceBand(clockError(recorded.subarray(first, first + length), (pitch - 1) * 1e6));
}

/** espeak-ng, whose steady pitch is harder to tell from a tone than a person's. About ten seconds. */
export function syntheticSpeech(random: Random): Float32Array {
  const text = Array.from({ length: 28 }, () => random.pick(WORDS)).join(' ');
  const words = [
    '--stdout',
    '-v',
    random.pick(VOICES),
    '-p',
    String(random.integer(10, 99)),
    '-s',
    String(random.integer(110, 200)),
    text,
  ];
  return inVoiceBand(throughFfmpeg(runProgram('espeak-ng', words).stdout, RATE_HZ));
}

/** An open squelch with no carrier, from a tap or a jack. */
export function roar(random: Random, seconds: number): Float32Array {
  const heard = fmLink(random, [], { cnrDb: 0, deviationHz: 0, gapSeconds: seconds });
  return random.pick([tap, jack])(random, heard);
}

/** The simulator's tunes and chords, as a radio would pass them. */
export function tunes(random: Random, seconds: number): Float32Array {
  return inVoiceBand(resample(music(random, seconds, MUSIC_RATE_HZ), { fromHz: MUSIC_RATE_HZ, toHz: RATE_HZ }));
}
