// The pager's logic, after the CM1481's. It reads no clock and makes no sound: events in, a new state and effects out.
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import type { SelcallRecord } from '@earshot/protocols/selcall/record.ts';
import { HOLDING_TONE_HZ } from '@earshot/protocols/selcall/holding-tone.ts';
import { type Configuration, withoutTwins } from './configuration.ts';
import { type Command, commandIn } from './data-codes.ts';
import { isOwnAddress, type Match, matchRules, resetsRule, watchesIdentity } from './matching.ts';
import { ruleInWords, selcallCodeOf } from './rule.ts';
import type { Effect, PagerEvent, PagerState, Settings, Step } from './state.ts';
import { advance, withCall, withEnd, withoutSignal, withSpeech } from './voice-keeping.ts';

/** An alarm that is sent twice, or a grant that a site repeats, is one call. */
export const REPEAT_SECONDS = 5;
/** A base that missed the answer calls again; two transponders must not answer each other for ever. */
const MOST_ANSWERS = 3;
/** No record comes later than this after the end of the one that it repeats, a long transmission aside. */
const RECENT_SECONDS = 180;

export function step(state: PagerState, event: PagerEvent, settings: Settings): Step {
  switch (event.kind) {
    case 'clock':
      return onClock({ ...state, now: event.seconds }, settings);
    case 'record':
      return onRecord({ ...state, keeping: withoutSignal(state.keeping, event.record) }, event.record, settings);
    case 'under-way': {
      const isWatched = settings.rules.some(
        (rule) => rule.voice && event.identities.some((identity) => watchesIdentity(rule, identity)),
      );
      return { state: isWatched && !settings.stunned ? opened(state) : state, effects: [] };
    }
    case 'speech': {
      const activeAt = Math.max(state.activeAt, event.span.end);
      return { state: { ...state, activeAt, keeping: withSpeech(state.keeping, event.span) }, effects: [] };
    }
    case 'button':
      if (event.mode === 'quiet') return goQuiet(state);
      if (settings.stunned) return { state, effects: [{ kind: 'alert', alert: 'disabled' }] };
      return { state: opened(state), effects: state.mode === 'open' ? [] : [{ kind: 'alert', alert: 'open' }] };
    case 'end':
      return keepVoice({ ...state, keeping: withEnd(state.keeping, state.now) }, settings);
  }
}

/** When the timed mute reset will come, if nothing is heard. */
export function quietAt({ mode, activeAt }: PagerState, { muteResetSeconds }: Configuration): number | undefined {
  return mode === 'open' && muteResetSeconds > 0 ? activeAt + muteResetSeconds : undefined;
}

function onClock(state: PagerState, settings: Settings): Step {
  const kept = keepVoice(state, settings);
  if (settings.stunned) return { ...kept, state: { ...kept.state, mode: 'quiet' } };
  if (state.now < (quietAt(state, settings) ?? Infinity)) return kept;
  const quiet = goQuiet(kept.state);
  return { state: quiet.state, effects: [...kept.effects, ...quiet.effects] };
}

function keepVoice(state: PagerState, { voiceWaitSeconds }: Settings): Step {
  const { keeping, kept } = advance(state.keeping, state.now, voiceWaitSeconds);
  return { state: { ...state, keeping }, effects: kept.map((span) => ({ kind: 'keep', ...span })) };
}

function onRecord(state: PagerState, record: DecodeRecord, settings: Settings): Step {
  const obeyed = record.protocol === 'selcall' ? obeyCommand(state, record, settings) : undefined;
  if (obeyed) return obeyed;
  if (settings.stunned) return { state, effects: [] };

  const matches = matchRules(settings.rules, record, settings.tolerancePercent);
  if (endsXtcssCall(state, record, matches)) {
    const ended = callEnded(state, record.protocol === 'xtcss' ? record.start : record.end);
    return state.xtcss?.holdsOpen ? goQuiet(ended) : { state: ended, effects: [] };
  }
  if (record.protocol === 'xtcss' && record.role === 'closing') return { state, effects: [] };
  if (record.protocol === 'selcall' && isReset(record, matches, settings)) {
    return goQuiet(callEnded(state, record.start));
  }
  return matches.length > 0 ? onCall(state, record, matches, settings) : { state, effects: [] };
}

function onCall(state: PagerState, record: DecodeRecord, matches: readonly Match[], settings: Settings): Step {
  const heard = matches.map((match) => {
    const key = repeatKey(match, record);
    const before = state.recent.find((call) => call.key === key && record.start - call.end <= REPEAT_SECONDS);
    return { key, end: record.end, times: (before?.times ?? 0) + 1 };
  });
  const others = state.recent.filter(
    ({ key, end }) => end > record.end - RECENT_SECONDS && !heard.some((call) => call.key === key),
  );
  let next: PagerState = { ...state, recent: [...others, ...heard] };
  const fresh = matches.find((_, i) => heard[i].times === 1);
  const effects: Effect[] = fresh ? [{ kind: 'call', record, ...fresh }] : [];

  if (record.protocol === 'selcall' && heard[0].times <= MOST_ANSWERS && transponds(record, matches, settings)) {
    effects.push({ kind: 'transpond', record });
  }
  if (fresh) effects.push({ kind: 'alert', alert: fresh.reach });
  if (matches.some(({ rule }) => rule.voice)) {
    next = opened(next, record);
    if (fresh && settings.voiceWaitSeconds > 0) next = { ...next, keeping: withCall(next.keeping, record) };
  }
  return { state: next, effects };
}

/** Measured frequencies and signal strengths differ between repeats, so they are no part of it. */
function repeatKey({ rule, reach }: Match, record: DecodeRecord): string {
  const key: unknown[] = [ruleInWords(rule), reach];
  if (record.protocol === 'pocsag') key.push(record.address, record.function, record.text);
  if (record.protocol === 'selcall') key.push(record.tones, record.status);
  if (record.protocol === 'p25' && rule.kind === 'emergency') key.push(record.talkgroup ?? record.source);
  return JSON.stringify(key);
}

/** Never a group call, and no over-air transaction: data is answered only where the rule asks for that data. */
function transponds(record: SelcallRecord, matches: readonly Match[], { transpond }: Settings): boolean {
  const answers = ({ rule }: Match): boolean =>
    isOwnAddress(rule, record) && (record.data === undefined || selcallCodeOf(rule.value).data !== undefined);
  return transpond !== 'off' && matches.some(answers);
}

/** C or D after the address is a reset, unless a rule watches for that very suffix. */
function isReset(record: SelcallRecord, matches: readonly Match[], { rules }: Settings): boolean {
  const isWatchedSuffix = matches.some(({ rule }) => selcallCodeOf(rule.value).suffix !== undefined);
  return !isWatchedSuffix && rules.some((rule) => resetsRule(rule, record));
}

/** By its closing code, or by the end of its holding tone. Without that tone, the next code is the closing one. */
function endsXtcssCall({ xtcss }: PagerState, record: DecodeRecord, matches: readonly Match[]): boolean {
  if (!xtcss) return false;
  if (record.protocol === 'ctcss') return record.frequency === HOLDING_TONE_HZ && record.end > xtcss.since;
  if (record.protocol !== 'xtcss' || matches.length === 0) return false;
  return record.address === xtcss.address && record.role !== 'opening';
}

/** Commands are covert, as on the CM1481: no beep, no call memory and no transpond. */
function obeyCommand(state: PagerState, record: SelcallRecord, settings: Settings): Step | undefined {
  const command = commandIn(record, settings.dataCodes);
  if (!command || !settings.rules.some((rule) => isOwnAddress(rule, record))) return undefined;
  const change = changeFor(command, record, settings);
  if (!change) return undefined;
  const next: PagerState = change.stunned ? { ...callEnded(state, record.start), mode: 'quiet' } : state;
  return { state: next, effects: [{ kind: 'obey', command, change }] };
}

function changeFor(
  { code, newAddress }: Command,
  record: SelcallRecord,
  { rules }: Settings,
): Partial<Configuration> | undefined {
  if (code.action === 'stun' || code.action === 'release') return { stunned: code.action === 'stun' };
  if (newAddress === undefined) return undefined;
  const moved = rules.map((rule) =>
    isOwnAddress(rule, record) ? { ...rule, value: newAddress + rule.value.slice(newAddress.length) } : rule,
  );
  return { rules: withoutTwins(moved) };
}

function opened(state: PagerState, by?: DecodeRecord): PagerState {
  const holdsOpen = state.mode === 'quiet' || state.xtcss?.holdsOpen === true;
  const xtcss =
    by?.protocol === 'xtcss'
      ? { address: by.address, since: by.end, holdsOpen }
      : state.xtcss && { ...state.xtcss, holdsOpen: false };
  return { ...state, mode: 'open', activeAt: Math.max(state.now, by?.end ?? 0), xtcss };
}

function callEnded(state: PagerState, seconds: number): PagerState {
  return { ...state, xtcss: undefined, recent: [], keeping: withEnd(state.keeping, seconds) };
}

function goQuiet(state: PagerState): Step {
  if (state.mode === 'quiet') return { state, effects: [] };
  return { state: { ...state, mode: 'quiet', xtcss: undefined }, effects: [{ kind: 'alert', alert: 'quiet' }] };
}
