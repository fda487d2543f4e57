import { FskDemodulator } from '@earshot/dsp/fsk-demodulator.ts';
import { GoertzelBank } from '@earshot/dsp/goertzel-bank.ts';
import { variance } from '@earshot/dsp/variance.ts';
import { type AudioBlock, BLOCK_SECONDS, VOICE_BLOCK_SAMPLES, VOICE_RATE_HZ, WIDE_RATE_HZ } from '../audio.ts';
import type { Meter } from '../protocol.ts';
import { type Baud, BAUDS } from './codeword.ts';

/** A preamble is a square wave at half the bit rate. A loudspeaker may leave only the harmonics of the slowest. */
export const PREAMBLE_LINES: readonly { readonly baud: Baud; readonly hz: number }[] = [
  { baud: 512, hz: 256 },
  { baud: 512, hz: 768 },
  { baud: 512, hz: 1280 },
  { baud: 1200, hz: 600 },
  { baud: 1200, hz: 1800 },
  { baud: 2400, hz: 1200 },
];
export const LINE_SEGMENTS = 2;

// The readings: the voice band's power; the preamble lines; then, for each rate, a count and so many soft bits.
export const POWER_READING = 0;
export const LINE_READINGS = 1;
const SOFT_READINGS = [LINE_READINGS + 2 * LINE_SEGMENTS * PREAMBLE_LINES.length];
for (const [i, baud] of BAUDS.entries()) {
  SOFT_READINGS.push(SOFT_READINGS[i] + 1 + mostSoftBits(baud));
}

/** In one block. */
export function mostSoftBits(baud: Baud): number {
  return FskDemodulator.PHASES * Math.ceil(baud * BLOCK_SECONDS + 1);
}

/** The voice band has a third of the samples, and holds all but 4 % of a slower signal's energy. */
function needsWideBand(baud: Baud): boolean {
  return baud > 1200;
}

export function softBitsIn(readings: Float32Array, baud: Baud): Float32Array {
  const offset = SOFT_READINGS[BAUDS.indexOf(baud)];
  return readings.subarray(offset + 1, offset + 1 + readings[offset]);
}

export class PocsagMeter implements Meter {
  readonly size = SOFT_READINGS[BAUDS.length];
  private readonly demodulators = BAUDS.map(
    (baud) => new FskDemodulator(baud, needsWideBand(baud) ? WIDE_RATE_HZ : VOICE_RATE_HZ),
  );
  private readonly lines = new GoertzelBank(
    PREAMBLE_LINES.map(({ hz }) => hz),
    VOICE_RATE_HZ,
    VOICE_BLOCK_SAMPLES / LINE_SEGMENTS,
  );

  measure({ wide, voice }: AudioBlock, readings: Float32Array): void {
    readings[POWER_READING] = variance(voice);
    this.lines.measure(voice, readings.subarray(LINE_READINGS));
    for (let i = 0; i < BAUDS.length; i++) {
      const band = needsWideBand(BAUDS[i]) ? wide : voice;
      readings[SOFT_READINGS[i]] = this.demodulators[i].demodulate(band, readings, SOFT_READINGS[i] + 1);
    }
  }
}
