// What the tones at the head of the queue make: a warble, pulses, a page, a long tone, or nothing.
import { timingOf } from './matching.ts';
import { hasClassicShape, judgeAlert, judgeLongTone, judgePage, type Verdict } from './plausibility.ts';
import { QUICK_CALL } from './tables.ts';
import { alike, lengthOf, rivals, samePitch, type Tone } from './tone.ts';
import { type Eventually, NOT_YET, type ToneQueue } from './tone-queue.ts';

export interface Pattern {
  readonly kind: 'warble' | 'pulsed' | 'page' | 'long';
  readonly tones: readonly Tone[];
}

type Finder = (queue: ToneQueue, first: Tone) => Eventually<Pattern | undefined>;

const SHORTEST_STEADY_SECONDS = 2;
/** Longer than a Selcall address such as 121212, and than the beeps of a radio's own keys and alarms. */
const SHORTEST_WARBLE_SECONDS = 1.2;
const SHORTEST_PULSING_SECONDS = 1;
const LONGEST_PAUSE_SECONDS = 1.1;
/** An alert that never stops is reported in pieces. */
const LONGEST_ALERT_SECONDS = 60;

export function nextPattern(queue: ToneQueue, first: Tone): Eventually<Pattern | undefined> {
  if (!queue.isComplete(first)) return NOT_YET;
  for (const find of [findWarble, findPulses, findPage, findLongTone]) {
    const found = find(queue, first);
    if (found) return found;
  }
  return undefined;
}

/** The tones from `first` on, for as long as each continues those before it. */
function runOf(
  queue: ToneQueue,
  first: Tone,
  gapSeconds: number,
  continues: (run: readonly Tone[], next: Tone) => boolean,
): Eventually<Tone[]> {
  const run = [first];
  for (let last = first; last.end - first.start < LONGEST_ALERT_SECONDS;) {
    const next = queue.after(last, gapSeconds);
    if (next === NOT_YET) return NOT_YET;
    if (!next || !continues(run, next)) break;
    run.push(next);
    last = next;
  }
  return run;
}

function runSeconds(run: readonly Tone[]): number {
  return run[run.length - 1].end - run[0].start;
}

/** The first and the last of a run may be cut short, so lengths are held against the second. */
function keepsTime(run: readonly Tone[], next: Tone): boolean {
  const stepSeconds = lengthOf(run[1] ?? next);
  const fits = (tone: Tone): boolean => alike(lengthOf(tone), stepSeconds);
  const isCutShort = (tone: Tone): boolean => lengthOf(tone) < stepSeconds && stepSeconds < 0.7;
  if (run.length === 1) return fits(run[0]) || isCutShort(run[0]);
  return fits(run[run.length - 1]) && (fits(next) || (run.length > 3 && isCutShort(next)));
}

const findWarble: Finder = (queue, first) => {
  if (lengthOf(first) >= SHORTEST_STEADY_SECONDS) return undefined;
  const steps = runOf(queue, first, 0.15, (run, next) => {
    const alternates = run.length === 1 ? !samePitch(first, next) : samePitch(run[run.length - 2], next);
    return alternates && keepsTime(run, next);
  });
  if (steps === NOT_YET) return NOT_YET;
  if (steps.length < 4 || runSeconds(steps) < SHORTEST_WARBLE_SECONDS) return undefined;
  return settle(queue, { kind: 'warble', tones: steps }, judgeAlert(steps));
};

const findPulses: Finder = (queue, first) => {
  if (lengthOf(first) >= SHORTEST_STEADY_SECONDS) return undefined;
  const pulses = runOf(queue, first, LONGEST_PAUSE_SECONDS, (run, next) => {
    const isOnBeat =
      run.length < 2 || alike(next.end - run[run.length - 1].end, run[1].end - first.end) || run.length > 3;
    const pauseSeconds = next.start - run[run.length - 1].end;
    return samePitch(first, next) && isOnBeat && pauseSeconds < 0.15 + 3 * lengthOf(first) && keepsTime(run, next);
  });
  if (pulses === NOT_YET) return NOT_YET;
  if (pulses.length < 3 || runSeconds(pulses) < SHORTEST_PULSING_SECONDS) return undefined;
  return settle(queue, { kind: 'pulsed', tones: pulses }, judgeAlert(pulses));
};

const findPage: Finder = (queue, first) => {
  const b = queue.after(first);
  if (b === NOT_YET) return NOT_YET;
  if (!b || samePitch(first, b)) return undefined;
  // In a room tone A rings on under tone B.
  const a = { ...first, end: Math.min(first.end, b.start) };
  if (!queue.isComplete(b) || splitSharedTone(queue, a, b) === NOT_YET) return NOT_YET;
  const verdict = judgePage(a, b);
  if (verdict === 'no') return undefined;
  if (!hasClassicShape(a, b) && lengthOf(b) < 1.4) {
    // A steady alert, or a page heard from its middle, would take the first tone of the page that follows.
    const third = queue.after(b);
    if (third === NOT_YET) return NOT_YET;
    if (third && hasClassicShape(b, third)) return undefined;
  }
  return settle(queue, { kind: 'page', tones: [a, b] }, verdict);
};

/** Without a gap between stacked pages, a tone B and an equal tone A after it are heard as one tone of 4 s. */
function splitSharedTone(queue: ToneQueue, a: Tone, b: Tone): Eventually<undefined> {
  const [aSeconds, bSeconds] = QUICK_CALL.seconds;
  if (Math.abs(lengthOf(b) - aSeconds - bSeconds) > 0.3 || !hasClassicShape(a, b)) return undefined;
  const third = queue.after(b);
  if (third === NOT_YET) return NOT_YET;
  if (!third || timingOf([aSeconds, lengthOf(third)]) !== QUICK_CALL) return undefined;
  queue.split(b, b.end - aSeconds);
  return NOT_YET;
}

const findLongTone: Finder = (queue, first) =>
  lengthOf(first) < SHORTEST_STEADY_SECONDS - 0.05
    ? undefined
    : settle(queue, { kind: 'long', tones: [first] }, judgeLongTone(first));

/** Applies a verdict, waiting to hear what follows only where the verdict depends on it. */
function settle(queue: ToneQueue, pattern: Pattern, verdict: Verdict): Eventually<Pattern | undefined> {
  if (verdict !== 'if-alone') return verdict === 'yes' ? pattern : undefined;
  const last = pattern.tones[pattern.tones.length - 1];
  const next = queue.after(last);
  if (next === NOT_YET) return NOT_YET;
  if (queue.hasNoteBeside(pattern.tones[0], last)) return undefined;
  const isFollowedBySignal = next && rivals(next, last) ? beginsSignal(queue, next, pattern) : true;
  if (isFollowedBySignal === NOT_YET) return NOT_YET;
  return isFollowedBySignal ? pattern : undefined;
}

/** Whether a tone begins an alert, a plain page, or a page stacked on one of the same format. */
function beginsSignal(queue: ToneQueue, first: Tone, before: Pattern): Eventually<boolean> {
  for (const find of [findWarble, findPulses]) {
    const found = find(queue, first);
    if (found) return found === NOT_YET ? NOT_YET : true;
  }
  const second = queue.after(first);
  if (second === NOT_YET) return NOT_YET;
  if (!second)
    return (
      lengthOf(first) >= SHORTEST_STEADY_SECONDS &&
      judgeLongTone(first) !== 'no' &&
      before.kind === 'page' &&
      timingOf(before.tones.map(lengthOf)) !== undefined
    );
  const timing = timingOf([first, second].map(lengthOf));
  const isStacked = before.kind === 'page' && timing !== undefined && timing === timingOf(before.tones.map(lengthOf));
  return (hasClassicShape(first, second) || isStacked) && judgePage(first, second) !== 'no';
}
