import type { Identity } from '@earshot/protocols/format.ts';
import type { Span } from '@earshot/protocols/record.ts';
import type { DecodeRecord } from '@earshot/protocols/registry.ts';
import type { SelcallRecord } from '@earshot/protocols/selcall/record.ts';
import type { Configuration } from './configuration.ts';
import type { Command } from './data-codes.ts';
import type { Match } from './matching.ts';
import type { Alert } from './sounds.ts';
import { type Keeping, type KeptSpan, NOTHING_KEPT } from './voice-keeping.ts';

export type Mode = 'quiet' | 'open';

/** Times are seconds on the clock of the input, as in records. */
export interface PagerState {
  readonly now: number;
  readonly mode: Mode;
  /** The timed mute reset counts from here. */
  readonly activeAt: number;
  /** The XTCSS call under way, and whether it alone holds the audio open. */
  readonly xtcss?: { readonly address: string; readonly since: number; readonly holdsOpen: boolean };
  /** Calls that would be repeats if they came again now. */
  readonly recent: readonly { readonly key: string; readonly end: number; readonly times: number }[];
  readonly keeping: Keeping;
}

export type PagerEvent =
  | { readonly kind: 'clock'; readonly seconds: number }
  | { readonly kind: 'record'; readonly record: DecodeRecord }
  | { readonly kind: 'under-way'; readonly identities: readonly Identity[] } // a CTCSS tone or DCS code has begun
  | { readonly kind: 'speech'; readonly span: Span }
  | { readonly kind: 'button'; readonly mode: Mode }
  | { readonly kind: 'end' }; // of the input

export type Effect =
  | ({ readonly kind: 'call'; readonly record: DecodeRecord } & Match)
  | { readonly kind: 'alert'; readonly alert: Alert }
  | { readonly kind: 'transpond'; readonly record: SelcallRecord }
  | ({ readonly kind: 'keep' } & KeptSpan)
  | { readonly kind: 'obey'; readonly command: Command; readonly change: Partial<Configuration> };

export interface Step {
  readonly state: PagerState;
  readonly effects: readonly Effect[];
}

export interface Settings extends Configuration {
  /** How far a paging tone may lie from a rule's. */
  readonly tolerancePercent?: number;
}

export function startingState({ startUp, stunned }: Configuration): PagerState {
  return { now: 0, mode: stunned ? 'quiet' : startUp, activeAt: 0, recent: [], keeping: NOTHING_KEPT };
}
