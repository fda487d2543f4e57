import { GE_GROUPS, GE_TYPE_99, MOTOROLA_GROUPS, QUICK_CALL, type Timing, type ToneGroups } from './tables.ts';

/** A cap code's first digit picks a group for each tone; its other two digits pick the tones. */
export interface CodePlan {
  /** As typed in the encoder. */
  readonly id: string;
  readonly name: string;
  readonly timing: Timing;
  readonly groups: ToneGroups;
  /** By first digit: the group of tone A, then that of tone B. */
  readonly groupPairs: Readonly<Record<string, string>>;
  /** A code of two equal tones is sent as one long tone, unless the diagonal is asked for. */
  readonly hasGroupCall: boolean;
}

export const CODE_PLANS: readonly CodePlan[] = [
  {
    id: 'quick-call',
    name: 'Quick Call II general plan',
    timing: QUICK_CALL,
    groups: MOTOROLA_GROUPS,
    groupPairs: { 1: '11', 2: '22', 3: '12', 4: '44', 5: '55', 6: '21', 7: '45', 8: '54', 9: '24', 0: '42', A: '33' },
    hasGroupCall: true,
  },
  {
    id: 'ge',
    name: 'GE Type 99',
    timing: GE_TYPE_99,
    groups: GE_GROUPS,
    groupPairs: { 0: 'AA', 1: 'BA', 2: 'BB', 3: 'AB', 4: 'CC', 5: 'CA', 6: 'CB', 7: 'AC', 8: 'BC' },
    hasGroupCall: false,
  },
];

/** One way to send one cap code. */
export interface CodedPage {
  readonly plan: CodePlan;
  readonly code: string;
  readonly frequenciesHz: readonly number[];
  readonly diagonal: boolean;
}

function pagesOf(plan: CodePlan, firstDigit: string): CodedPage[] {
  const [groupA, groupB] = Array.from(plan.groupPairs[firstDigit], (name) => plan.groups[name]);
  return groupA.tonesHz.flatMap((aHz, a) =>
    groupB.tonesHz.flatMap((bHz, b) => {
      const code = `${firstDigit}${a}${b}`;
      const page = (frequenciesHz: number[], diagonal = false): CodedPage => ({ plan, code, frequenciesHz, diagonal });
      if (aHz !== bHz) return page([aHz, bHz]);
      return [...(plan.hasGroupCall ? [page([aHz])] : []), page([groupA.diagonalHz ?? aHz, bHz], true)];
    }),
  );
}

let codedPages: readonly CodedPage[] | undefined;

/** Every page of every plan; for each code, the usual way to send it comes first. */
export function allCodedPages(): readonly CodedPage[] {
  codedPages ??= CODE_PLANS.flatMap((plan) => Object.keys(plan.groupPairs).flatMap((digit) => pagesOf(plan, digit)));
  return codedPages;
}
