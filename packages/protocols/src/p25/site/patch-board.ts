import { numberField, type P25Record } from '../record.ts';
import { membersOf } from '../summary.ts';
import { Recent } from './recent.ts';

/** A standing patch is announced again every few seconds; after this long without, it is over. */
export const PATCH_HOLD_SECONDS = 120;
const MOST_MEMBERS = 1000;

/** Talkgroups and radios that share one supergroup's calls. */
export interface Patch {
  readonly supergroup: number;
  readonly talkgroups: readonly number[];
  readonly units: readonly number[];
  readonly oneWay: boolean;
}

interface Member {
  readonly supergroup: number;
  readonly kind: 'talkgroup' | 'unit';
  readonly id: number;
  readonly oneWay: boolean;
  readonly seconds: number;
}

export class PatchBoard {
  private readonly members = new Recent<string, Member>(MOST_MEMBERS);

  /** Takes a message whose role is `patch`. */
  take(record: P25Record): void {
    const { name, fields, target, end: seconds } = record;
    const supergroup = numberField(fields, 'supergroup') ?? 0;
    const [kind, ids] =
      target === undefined ? (['talkgroup', membersOf(record)] as const) : (['unit', [target]] as const);
    const named = ids.map((id): Member => ({ supergroup, kind, id, oneWay: fields.oneWay === 1, seconds }));
    if (name !== 'MOT_PATCH_DELETE' && fields.active !== 0) {
      for (const member of named) this.members.set(keyOf(member), member);
      return;
    }
    // Harris's command, and Motorola's when it names the supergroup itself, end the whole patch.
    const endsAll = fields.active === 0 || ids.includes(supergroup);
    const ended = endsAll ? this.members.newestFirst().filter((member) => member.supergroup === supergroup) : named;
    for (const member of ended) this.members.delete(keyOf(member));
  }

  at(seconds: number): Patch[] {
    const standing = this.members.newestFirst().filter((member) => seconds - member.seconds <= PATCH_HOLD_SECONDS);
    return ascending(standing.map(({ supergroup }) => supergroup)).map((supergroup) => {
      const members = standing.filter((member) => member.supergroup === supergroup);
      const idsOf = (kind: Member['kind']): number[] =>
        ascending(members.filter((member) => member.kind === kind).map(({ id }) => id));
      return { supergroup, talkgroups: idsOf('talkgroup'), units: idsOf('unit'), oneWay: members[0].oneWay };
    });
  }
}

function keyOf({ supergroup, kind, id }: Member): string {
  return `${supergroup} ${kind} ${id}`;
}

function ascending(numbers: number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}
