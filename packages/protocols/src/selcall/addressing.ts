// Who a call is for, by the HSC decoding rules.
import type { HscCall } from './hsc.ts';

/** The units that a group call reaches. Where a digit follows an A, not every address in the range is among them. */
export interface UnitRange {
  readonly first: string;
  readonly last: string;
  readonly count: number;
}

export function unitsCalled(address: string): UnitRange {
  const wildcards = address.split('A').length - 1;
  return { first: address.replaceAll('A', '0'), last: address.replaceAll('A', '9'), count: 10 ** wildcards };
}

/**
 * How a called address reaches a unit, if it does. International group calls (an A anywhere) and the others (only A
 * after the first, lengthened, A) both expand to an A for each free digit, so one rule serves both.
 */
export function matchAddress(called: string, unit: string): 'individual' | 'group' | undefined {
  if (called === '' || called.length !== unit.length) return undefined;
  if (!called.split('').every((digit, i) => digit === 'A' || digit === unit[i])) return undefined;
  return called.includes('A') ? 'group' : 'individual';
}

/** What a unit listens for. */
export interface UnitCode {
  readonly address: string;
  /** The bare address is then valid too, as the rules have it. */
  readonly suffix?: string;
  /** Without it, a call matches whatever data it carries. */
  readonly data?: string;
  /** An open code is complete at its last character, whatever follows; a closed one must end there. */
  readonly open?: boolean;
}

export function matchCall(call: HscCall, unit: UnitCode): 'individual' | 'group' | undefined {
  const fits = (heard: string, wanted: string): boolean => (unit.open ? heard.startsWith(wanted) : heard === wanted);
  if (call.suffix !== undefined && !fits(call.suffix, unit.suffix ?? '')) return undefined;
  if (unit.data !== undefined && (call.data === undefined || !fits(call.data, unit.data))) return undefined;
  return matchAddress(call.address ?? '', unit.address);
}

/** The CM1481's remote reset: the unit's address, then one C or D. */
export function isRemoteReset({ address = '', suffix, data }: HscCall, unit: string): boolean {
  return (suffix === 'C' || suffix === 'D') && data === undefined && matchAddress(address, unit) !== undefined;
}
