// What recorders put in the names of their files.
import { IQ_TYPES } from './recording.ts';
import { wallClockMs } from './wall-clock.ts';

export interface NameFacts {
  readonly startedAtMs?: number;
  readonly centreHz?: number;
  /** Whether two channels are I and Q. */
  readonly iq?: boolean;
  /** For headerless IQ. */
  readonly iqType?: (typeof IQ_TYPES)[number];
  readonly rateHz?: number;
}

const TRUNK_RECORDER = /^\d+-(\d{10})(?:\.\d+)?_(\d{8,10})(?:\.\d)?(?:-call_\d+)?\./;
const SDR_PLUS_PLUS = /(\d\d)-(\d\d)-(\d\d)_(\d\d)-(\d\d)-(\d{4})/;
const YEAR_FIRST = /(?<!\d)(\d{4})[-_]?(\d\d)[-_]?(\d\d)[-_T ]?(\d\d)[-_:.]?(\d\d)[-_:.]?(\d\d)(?!\d)(Z?)/;
const SDRANGEL = /(\d{4})-(\d\d)-(\d\d)T(\d\d)_(\d\d)_(\d\d)_(\d{3})/;
const GQRX = /gqrx_\d{8}_\d{6}_(\d+)(?:_(\d+)_fc\.)?/i;
const FREQUENCY = /(?<![\d.])(\d+(?:\.\d+)?)([kM]?)Hz/;
/** As in rtl_433's `g001_433.92M_250k.cu8`. */
const RATE_AT_END = /[-_](\d+(?:\.\d+)?)(?:(k)|([kM]?)sps)\.\w+$/;
const AUDIO_WORDS = /(^|[-_ .])(AF|audio)[-_ .]/i;
const IQ_WORDS = /(^|[-_ .])(IQ|baseband)[-_ .]|^HDSDR_.*_RF\.|^SDRuno_\d{8}_\d{6}Z_/i;
const MULTIPLES: Record<string, number> = { '': 1, k: 1e3, M: 1e6 };

export function readFileName(path: string): NameFacts {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  const gqrx = GQRX.exec(name);
  const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  const iqType = extension === 'cfile' || gqrx?.[2] ? 'cf32' : IQ_TYPES.find((type) => type === extension);
  const frequency = FREQUENCY.exec(name);
  const rate = iqType && RATE_AT_END.exec(name);
  return {
    startedAtMs: startOf(name),
    centreHz: frequency ? scaled(frequency[1], frequency[2]) : scaled(gqrx?.[1] ?? TRUNK_RECORDER.exec(name)?.[2]),
    iq: IQ_WORDS.test(name) ? true : AUDIO_WORDS.test(name) ? false : undefined,
    iqType,
    rateHz: rate ? scaled(rate[1], rate[2] ?? rate[3]) : scaled(gqrx?.[2]),
  };
}

function startOf(name: string): number | undefined {
  const unixSeconds = TRUNK_RECORDER.exec(name)?.[1];
  if (unixSeconds) return 1000 * Number(unixSeconds);
  const sdrangel = SDRANGEL.exec(name);
  if (sdrangel) return wallClockMs(sdrangel.slice(1).map(Number), 'utc');
  const timeFirst = SDR_PLUS_PLUS.exec(name);
  if (timeFirst) {
    const [hour, minute, second, day, month, year] = timeFirst.slice(1).map(Number);
    return wallClockMs([year, month, day, hour, minute, second], 'local');
  }
  const yearFirst = YEAR_FIRST.exec(name);
  if (!yearFirst) return undefined;
  return wallClockMs(yearFirst.slice(1, 7).map(Number), yearFirst[7] || GQRX.test(name) ? 'utc' : 'local');
}

function scaled(digits: string | undefined, multiple = ''): number | undefined {
  return digits === undefined ? undefined : Math.round(Number(digits) * MULTIPLES[multiple]);
}
