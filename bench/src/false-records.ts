// Records an hour from sound that holds no signal. Damaged ones count too.
import { resample } from '@earshot/dsp/resampler.ts';
import { concatenate } from '@earshot/dsp/synthesis.ts';
import { decodeSamples } from '@earshot/receiver/receiver.ts';
import { SIMULATOR_RATE_HZ } from '@earshot/simulator/link.ts';
import { Random } from '@earshot/simulator/random.ts';
import { multimon, PEER_RATE_HZ } from './programs.ts';
import { recordedSpeech, roar, syntheticSpeech, tunes } from './sounds.ts';
import { printTable } from './table.ts';

const CLIP_SECONDS = 15;
const PEER_DECODERS = 'POCSAG512 POCSAG1200 POCSAG2400 DTMF ZVEI1 EEA EIA CCIR'.split(' ');

const SOUNDS: Readonly<Record<string, (random: Random, seconds: number) => Float32Array>> = {
  'Recorded speech': recordedSpeech,
  'Synthetic speech': syntheticSpeech,
  Static: roar,
  'Music-like sound': tunes,
};

export async function run(): Promise<void> {
  printTable(['One hour of', 'Earshot', 'multimon-ng, lines'], rows());
}

function* rows(): Generator<(string | number)[]> {
  for (const [name, make] of Object.entries(SOUNDS)) {
    const random = new Random(1);
    const clips: Float32Array[] = [];
    for (let length = 0; length < 3600 * PEER_RATE_HZ; length += clips[clips.length - 1].length) {
      clips.push(resample(make(random, CLIP_SECONDS), { fromHz: SIMULATOR_RATE_HZ, toHz: PEER_RATE_HZ }));
    }
    const hour = concatenate(clips);
    const protocols = decodeSamples(hour, { rateHz: PEER_RATE_HZ }).map(({ protocol }) => protocol);
    const kinds = protocols.length > 0 ? ` (${[...new Set(protocols)].join(', ')})` : '';
    yield [name, `${protocols.length}${kinds}`, multimon(hour, PEER_DECODERS).length];
  }
}
