// From a call to its record.
import { powerToDb, SILENT_POWER } from '@earshot/dsp/levels.ts';
import { clamp, roundTo } from '@earshot/dsp/numbers.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import type { BaseRecord } from '../record.ts';
import { unitsCalled } from './addressing.ts';
import { lastOf, sum } from './lists.ts';
import { lengthOf } from './note.ts';
import { xtcssCodeOf } from './readings.ts';
import type { Alternative, MeasuredTone, SelcallRecord, ToneSequence, XtcssRecord } from './record.ts';
import { residualPower } from './sine-fit.ts';
import type { Spelling } from './spelling.ts';
import type { Call } from './verdict.ts';
import type { Letter } from './yardstick.ts';

/** A stretch of the voice band, and its start in seconds. */
export interface Excerpt {
  readonly samples: Float32Array;
  readonly start: number;
}

/** A call as Selcall, and as XTCSS if it has that form. */
export interface Report {
  readonly selcall: SelcallRecord;
  readonly xtcss?: XtcssRecord;
}

const MOST_SNR_DB = 60;
/** Tone decoders' data sheets state noise in 5 kHz; the voice band holds about 3.7 kHz of it. */
const NOISE_BANDWIDTH_RATIO = 5 / 3.7;

export function reportCall({ spellings }: Call, excerpt: Excerpt): Report {
  const [best] = spellings;
  const [meaning] = best.meanings;
  const xtcssSpelling = spellings.find(xtcssCodeOf);
  const code = xtcssSpelling && xtcssCodeOf(xtcssSpelling);

  // Sets that spell the same call differ only in name, and are no other reading.
  const readings = new Map<string, Alternative>([
    [JSON.stringify(meaning), { protocol: 'selcall', toneset: '', ...meaning }],
  ]);
  for (const { toneset, meanings } of spellings.filter(({ invalid }) => invalid === undefined)) {
    for (const other of meanings) {
      const key = JSON.stringify(other);
      if (!readings.has(key)) readings.set(key, { protocol: 'selcall', toneset: toneset.name, ...other });
    }
  }
  const alternatives = [...[...readings.values()].slice(1), ...(code ? [{ protocol: 'xtcss' as const, ...code }] : [])];

  const { address } = meaning;
  const selcall: SelcallRecord = {
    protocol: 'selcall',
    ...measure(best, excerpt),
    ...meaning,
    ...(address?.includes('A') && { units: unitsCalled(address) }),
    ...(best.invalid !== undefined && { invalid: best.invalid }),
    ...(alternatives.length > 0 && { alternatives }),
  };
  return code ? { selcall, xtcss: { protocol: 'xtcss', ...measure(xtcssSpelling, excerpt), ...code } } : { selcall };
}

function measure(spelling: Spelling, excerpt: Excerpt): Omit<BaseRecord, 'protocol'> & ToneSequence {
  const { before, sequence, after, meanings } = spelling;
  const { tones, preamble = '' } = meanings[0];
  const all = [...(before ? [before] : []), ...sequence, ...after];
  const labels = preamble + tones + (spelling.afterPause ?? '');
  const origin = Math.max(0, all[0].note.start);
  const inMs = (samples: number): number => roundTo((1000 * samples) / VOICE_RATE_HZ, 1);
  const measured = all.map(({ note, tone }, i): MeasuredTone => ({
    tone: labels[i],
    ...(tone && { nominalHz: tone.frequencyHz }),
    frequencyHz: roundTo(note.frequencyHz, 1),
    startMs: inMs(note.start - origin),
    lengthMs: inMs(lengthOf(note)),
    levelDb: roundTo(powerToDb(note.amplitude ** 2), 1),
  }));
  const snrDb = signalToNoiseDb(sequence, excerpt.samples);
  // Noise that adds or changes a tone is commoner than a radio that breaks the rules.
  const isSuspect = spelling.invalid !== undefined && snrDb < 0;
  const doubtful = all
    .slice(preamble.length, preamble.length + tones.length)
    .flatMap((letter, i) => (letter.doubtful || isSuspect ? [i] : []));
  return {
    start: excerpt.start + origin / VOICE_RATE_HZ,
    end: excerpt.start + lastOf(all).note.end / VOICE_RATE_HZ,
    snrDb,
    damaged: isSuspect || all.some((letter) => letter.doubtful),
    toneset: spelling.toneset.name,
    tones,
    toneMs: inMs(spelling.period),
    ...(doubtful.length > 0 && { doubtful }),
    measured,
  };
}

/** The tones against all else that sounds with them, their own harmonics and echoes included. */
function signalToNoiseDb(sequence: readonly Letter[], samples: Float32Array): number {
  const notes = sequence.map(({ note }) => note).filter(({ lost }) => !lost);
  const signal = sum(notes.map(({ amplitude }) => amplitude ** 2 / 2));
  const residual = sum(notes.map((note) => residualPower(samples, note)));
  const noise = NOISE_BANDWIDTH_RATIO * Math.max(residual, SILENT_POWER);
  return clamp(powerToDb(signal / noise), -MOST_SNR_DB, MOST_SNR_DB);
}
