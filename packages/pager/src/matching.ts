import type { Identity } from '@earshot/protocols/format.ts';
import { TOLERANCE_PERCENT } from '@earshot/protocols/long-tones/decoder.ts';
import type { LongToneRecord } from '@earshot/protocols/long-tones/record.ts';
import { addressIsSure } from '@earshot/protocols/pocsag/format.ts';
import type { PocsagRecord } from '@earshot/protocols/pocsag/record.ts';
import { describeRecord, identitiesOf } from '@earshot/protocols/records.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import { isRemoteReset, matchCall } from '@earshot/protocols/selcall/addressing.ts';
import { ungroupData } from '@earshot/protocols/selcall/hsc.ts';
import { type SelcallRecord, XTCSS_ALL_CALL } from '@earshot/protocols/selcall/record.ts';
import { DCS_TWINS } from '@earshot/protocols/subaudible/tables.ts';
import { type Rule, selcallCodeOf } from './rule.ts';

export type Reach = 'individual' | 'group';

export interface Match {
  readonly rule: Rule;
  readonly reach: Reach;
}

/** A talkgroup is also named by affiliations and by patch lists, which a site repeats all day. */
const P25_CALL = /GRANT|_V_REQ/;
/** Half a step of the P25 vocoder's grid. */
const VOCODER_MOVES_HZ = 31.25 / 2;

/** The rules that a record sets off, individual calls first. */
export function matchRules(
  rules: readonly Rule[],
  record: DecodeRecord,
  tolerancePercent: number = TOLERANCE_PERCENT.usual,
): Match[] {
  if (rules.length === 0 || !hasSureAddress(record)) return [];
  const identities = identitiesOf(record);
  const matches = rules.flatMap((rule): Match[] => {
    const reach = reachOf(rule, record, identities, tolerancePercent);
    return reach ? [{ rule, reach }] : [];
  });
  return matches.sort((a, b) => Number(a.reach === 'group') - Number(b.reach === 'group'));
}

export function watchesIdentity({ kind, value }: Rule, identity: Identity): boolean {
  if (identity.kind !== kind) return false;
  if (kind === 'ctcss') return Number(identity.id) === Number(value);
  return identity.id === value || (kind === 'dcs' && identity.id === DCS_TWINS.get(value));
}

/** Whether the record is a watched address followed by C or D. */
export function resetsRule(rule: Rule, record: SelcallRecord): boolean {
  if (rule.kind !== 'selcall' || record.damaged) return false;
  return isRemoteReset(record, withDigitsOf(record.address ?? '', selcallCodeOf(rule.value).address));
}

/** Whether the record is for one unit, and that unit is the rule's own: a rule with an A only listens in. */
export function isOwnAddress(rule: Rule, { address, damaged }: SelcallRecord): boolean {
  if (rule.kind !== 'selcall' || damaged) return false;
  return address === selcallCodeOf(rule.value).address && !address.includes('A');
}

/** A damaged record counts only when it says where its damage lies, and that is not in the address. */
function hasSureAddress(record: DecodeRecord): boolean {
  if (!record.damaged) return true;
  if (record.protocol === 'pocsag') return addressIsSure(record);
  const { doubtfulWho = [], doubtfulWhat = [] } = describeRecord(record);
  return doubtfulWho.length === 0 && doubtfulWhat.length > 0;
}

function reachOf(
  rule: Rule,
  record: DecodeRecord,
  identities: readonly Identity[],
  tolerancePercent: number,
): Reach | undefined {
  const isNamed = identities.some((identity) => watchesIdentity(rule, identity));
  switch (rule.kind) {
    case 'selcall':
      return record.protocol === 'selcall' ? selcallReach(rule, record) : undefined;
    case 'tones':
      return 'frequencies' in record ? tonesReach(rule, record, tolerancePercent) : undefined;
    case 'xtcss':
      return record.protocol === 'xtcss' && record.address === XTCSS_ALL_CALL ? 'group' : individualIf(isNamed);
    case 'words':
      return individualIf(record.protocol === 'pocsag' && holdsWords(record, rule.value));
    case 'talkgroup':
      return individualIf(isNamed && record.protocol === 'p25' && (record.emergency ?? P25_CALL.test(record.name)));
    case 'emergency':
      return individualIf(record.protocol === 'p25' && record.emergency === true);
    default:
      return individualIf(isNamed);
  }
}

function individualIf(matches: boolean): Reach | undefined {
  return matches ? 'individual' : undefined;
}

function selcallReach({ value, open }: Rule, record: SelcallRecord): Reach | undefined {
  const code = selcallCodeOf(value);
  if (record.damaged && (code.suffix !== undefined || code.data !== undefined)) return undefined;
  const spellings = record.data === undefined ? [undefined] : [record.data, ungroupData(record.data)];
  // Systems differ on which of two joined addresses is the one called.
  return (record.parts ?? [record.address ?? ''])
    .flatMap((address) => {
      const unit = { ...code, address: withDigitsOf(address, code.address), open };
      return spellings.map((data) => matchCall({ address, suffix: record.suffix, data }, unit));
    })
    .find(Boolean);
}

/** A watched address with each A taken to be what was called. */
function withDigitsOf(called: string, watched: string): string {
  return watched.replaceAll('A', (_, position: number) => called[position] ?? 'A');
}

function tonesReach({ value }: Rule, record: LongToneRecord, tolerancePercent: number): Reach | undefined {
  const isPage = record.protocol === 'two-tone';
  // Only a page's tones have an order.
  const ordered = (tones: readonly number[]): readonly number[] => (isPage ? tones : tones.toSorted((a, b) => a - b));
  const [heard, wanted] = [ordered(record.frequencies), ordered(value.split('/').map(Number))];
  const movedHz = isPage && record.vocoded ? VOCODER_MOVES_HZ : 0;
  const fits = (heardHz: number, wantedHz: number): boolean =>
    Math.abs(heardHz - wantedHz) <= Math.max(movedHz, (wantedHz * tolerancePercent) / 100);
  if (heard.length === wanted.length) return individualIf(heard.every((hz, i) => fits(hz, wanted[i])));
  // A two-tone pager takes its second tone, sent long and alone, as the call to its group.
  return isPage && heard.length === 1 && fits(heard[0], wanted[1]) ? 'group' : undefined;
}

function holdsWords({ text = '', doubtfulCharacters = [] }: PocsagRecord, words: string): boolean {
  const sure = text.replaceAll(/./gs, (character, i: number) => (doubtfulCharacters.includes(i) ? ' ' : character));
  return words.split(' ').every((word) => sure.toLowerCase().includes(word.toLowerCase()));
}
