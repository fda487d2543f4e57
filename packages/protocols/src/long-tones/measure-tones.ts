import type { History } from '@earshot/dsp/history.ts';
import { SILENT_POWER } from '@earshot/dsp/levels.ts';
import { magnitude, Narrowband, turnBetween } from '@earshot/dsp/narrowband.ts';
import { median } from '@earshot/dsp/numbers.ts';
import { VOICE_RATE_HZ } from '../audio.ts';
import type { Span } from '../record.ts';
import { isThirdHarmonic } from '../third-harmonic.ts';
import { toneSnrDb } from '../tone-snr.ts';
import { alike, lengthOf, type Tone } from './tone.ts';
import type { Track } from './track.ts';

const STEP_SAMPLES = 40;
const CLARITY_WIDTH_HZ = (2 / 3) * (VOICE_RATE_HZ / STEP_SAMPLES);
/** Level and phase are judged over windows of this length. */
const WINDOW_SECONDS = 0.04;
/** Syllables spoken on one pitch are keyed too, but have other harmonics beside them. */
const LEAST_KEYED_SOLO = 0.75;
/** Vibrato runs at 4 to 7 Hz. */
const SLOWEST_VIBRATO_SECONDS = 0.25;
/** One noisy window lifts up to three of the overlapping levels. */
const BLIP_SECONDS = 0.07;
/** A tone may have begun this long before its track did, unless it is as short and clear as a syllable. */
const LOOK_BACK_SECONDS = 0.25;
const CLEAR_SNR = 20;
/** A room's echo has died away within this; a longer fall is the sound's own. */
const LONGEST_ECHO_SECONDS = 0.45;

/** Goes back to the audio of a finished track. Gives its tone, its pulses if it is keyed, or nothing if it wavers. */
export function measureTones(track: Track, audio: History): Tone[] {
  const lookBackSeconds =
    track.snr > CLEAR_SNR && lengthOf(track) < LOOK_BACK_SECONDS ? WINDOW_SECONDS : LOOK_BACK_SECONDS;
  const reach = { start: track.start - lookBackSeconds, end: audio.end / VOICE_RATE_HZ };
  const band = new Narrowband(audio, {
    rateHz: VOICE_RATE_HZ,
    frequencyHz: track.frequencyHz,
    from: reach.start,
    to: reach.end,
    stepSamples: STEP_SAMPLES,
  });
  const { even, odd } = track.overtones;
  const { parts, diesAway } = soundingParts(band, track);
  // Transmitters keep distortion under 10 %, which is 20 dB down; the limits on overtones are 15 and 10 dB.
  const isChant = parts.length > 1 && track.solo < LEAST_KEYED_SOLO;
  const isNoteLike = even > 0.03 || diesAway || isChant || isVibrato(band, parts);
  return parts.flatMap((part) => {
    tuneIn(band, part);
    const clarity = clarityOf(band, part);
    // Noise gives about 0.1, and a tone 13 dB under the noise in 5 kHz gives 2.
    if (clarity < 0.3 + 0.15 / lengthOf(part) || wavers(band, part, track.snr)) return [];
    const slack = parts.length > 1 ? WINDOW_SECONDS : Infinity;
    const limits = { start: Math.max(reach.start, part.start - slack), end: Math.min(reach.end, part.end + slack) };
    const span = edgesOf(band, part, limits);
    // A faint, short tone may have been tracked for only half its length.
    if (lengthOf(span) > 1.2 * lengthOf(part)) tuneIn(band, span);
    return {
      start: span.start,
      end: span.end,
      frequencyHz: band.frequencyHz,
      power: track.power,
      snrDb: toneSnrDb(track.power, track.noisePerHz),
      isNoteLike:
        isNoteLike || decays(band, part) || isThirdHarmonic(audio, band.frequencyHz, Math.sqrt(2 * track.power), part),
      isBuzzy: even + odd > 0.1,
      hasSidebands:
        lengthOf(part) > 0.4 && clarity < Math.min(50, track.power / (CLARITY_WIDTH_HZ * track.noisePerHz) / 4),
      stops: span.end < reach.end - WINDOW_SECONDS,
    };
  });
}

function levelsOf(band: Narrowband, { start, end }: Span): number[] {
  return band.means(start, end, WINDOW_SECONDS).map(magnitude);
}

/** The track without its echo: in one part, or in several if it is keyed on and off. */
function soundingParts(band: Narrowband, track: Track): { parts: Span[]; diesAway: boolean } {
  const hopSeconds = WINDOW_SECONDS / 2;
  const levels: number[] = [];
  for (let at = track.start; at < track.end; at += hopSeconds) {
    levels.push(magnitude(band.mean(at - hopSeconds / 2, at + 1.5 * hopSeconds)));
  }
  // The upper quartile, since half of a short tone's track can be echo.
  const threshold = 0.45 * levels.toSorted((a, b) => a - b)[Math.floor(0.75 * levels.length)];
  const parts: { start: number; end: number }[] = [];
  for (let i = 0; i < levels.length; i++) {
    if (levels[i] < threshold) continue;
    const start = track.start + i * hopSeconds;
    const last = parts.at(-1);
    if (last && start - last.end < 2.5 * hopSeconds) last.end = start + hopSeconds;
    else parts.push({ start, end: start + hopSeconds });
  }
  // Noise that happened to continue the track.
  while (parts.length > 1 && lengthOf(parts[parts.length - 1]) < BLIP_SECONDS) parts.pop();
  while (parts.length > 1 && lengthOf(parts[0]) < BLIP_SECONDS) parts.shift();
  if (isKeyed(parts)) return { parts, diesAway: false };
  const [first, last] = [parts[0], parts[parts.length - 1]];
  const diesAway = track.end - last.end > LONGEST_ECHO_SECONDS;
  const start = first.start - track.start > LONGEST_ECHO_SECONDS ? track.start : first.start;
  return { parts: [{ start, end: diesAway ? track.end : last.end }], diesAway };
}

/** Dropouts are few and come at random. Pulses are regular, and Morse is off for much of the time. */
function isKeyed(parts: readonly Span[]): boolean {
  if (parts.length < 2) return false;
  const onShare = parts.reduce((sum, part) => sum + lengthOf(part), 0) / (parts[parts.length - 1].end - parts[0].start);
  return onShare < 0.8 || (parts.length > 2 && parts.every((part) => alike(lengthOf(part), lengthOf(parts[1]))));
}

/** A wide vibrato rests at its turning points like pulses, but between them it is still close by. */
function isVibrato(band: Narrowband, parts: readonly Span[]): boolean {
  const powerIn = (from: number, to: number): number => band.scatter({ re: 0, im: 0 }, from, to);
  let swings = 0;
  for (let i = 1; i < parts.length; i++) {
    const { start, end } = parts[i];
    const lastEnd = parts[i - 1].end;
    if (end - lastEnd <= SLOWEST_VIBRATO_SECONDS && powerIn(lastEnd, start) > 0.7 * powerIn(start, end)) swings++;
  }
  return swings > 0 && 2 * swings >= parts.length - 1;
}

function tuneIn(band: Narrowband, part: Span): void {
  // A room turns the phase while its echoes build up and die away.
  const margin = Math.min(0.15, lengthOf(part) / 8);
  const seconds = lengthOf(part) - 2 * margin;
  band.tuneIn(part.start + margin, part.end - margin, Math.min(WINDOW_SECONDS, seconds / 3));
  band.tuneIn(part.start + margin, part.end - margin, Math.min(0.12, seconds / 2.5));
}

/** The tone over all else within 70 Hz. On a filter's slope the spectrum's floor is misjudged, and this is not. */
function clarityOf(band: Narrowband, { start, end }: Span): number {
  const windowSeconds = Math.min(2 * WINDOW_SECONDS, end - start);
  const ratios = band.means(start, end, windowSeconds).map((mean, i) => {
    const from = start + i * windowSeconds;
    return magnitude(mean) ** 2 / (band.scatter(mean, from, from + windowSeconds) + SILENT_POWER);
  });
  return median(ratios);
}

/** Voices, vibrato and sweeps do not hold their pitch. The median lets a few jumps in phase pass. */
function wavers(band: Narrowband, part: Span, snr: number): boolean {
  const phasors = band.means(part.start, part.end, WINDOW_SECONDS);
  if (phasors.length < 3) return false;
  const turns = phasors.slice(1).map((phasor, i) => Math.abs(turnBetween(phasors[i], phasor)));
  const allowedHz = Math.max(lengthOf(part) < 0.6 ? 2.5 : 0.7, 0.0006 * band.frequencyHz);
  // Noise alone gives the turns a variance of 1 / snr.
  return median(turns) ** 2 > (2 * Math.PI * WINDOW_SECONDS * allowedHz) ** 2 + 2 / snr;
}

function decays(band: Narrowband, part: Span): boolean {
  const levels = levelsOf(band, part);
  const third = Math.floor(levels.length / 3);
  if (third < 4) return false;
  const [early, middle, late] = [0, 1, 2].map((i) => median(levels.slice(i * third, (i + 1) * third)));
  return early > 1.15 * middle && middle > 1.15 * late;
}

/** Each edge is sought with the phase next to it, so a drift or a jump elsewhere does no harm. */
function edgesOf(band: Narrowband, { start, end }: Span, limits: Span): Span {
  const depth = Math.min(0.12, end - start);
  return {
    start: band.edge(band.mean(start, start + depth), start + depth / 2, limits.start),
    end: band.edge(band.mean(end - depth, end), end - depth / 2, limits.end),
  };
}
