import type { Description } from '@earshot/protocols/format.ts';
import type { Span } from '@earshot/protocols/record.ts';
import { describeRecord } from '@earshot/protocols/records.ts';
import { type DecodeRecord, PROTOCOLS } from '@earshot/protocols/registry.ts';

/** A record's place on the timeline. */
export class Item implements Span {
  readonly start: number;
  readonly end: number;
  private described: Description | undefined;

  constructor(
    readonly id: string,
    readonly record: DecodeRecord,
  ) {
    this.start = record.start;
    this.end = record.end;
  }

  /** Worked out on first sight: most of a control channel's records are never zoomed in on. */
  get description(): Description {
    return (this.described ??= describeRecord(this.record));
  }
}

/** The records of one protocol, in order of their start. */
export class Lane {
  readonly items: Item[] = [];
  /** Where records were said over again, and only counted. No two overlap. */
  repeats: readonly Span[] = [];
  private longestSeconds = 0;

  constructor(readonly title: string) {}

  add(item: Item): void {
    const after = this.items.findLastIndex(({ start }) => start <= item.start);
    this.items.splice(after + 1, 0, item);
    this.longestSeconds = Math.max(this.longestSeconds, item.end - item.start);
  }

  repeat(span: Span): void {
    const touches = ({ start, end }: Span): boolean => start <= span.end && end >= span.start;
    const joined = this.repeats
      .filter(touches)
      .reduce((a, b) => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) }), span);
    this.repeats = [...this.repeats.filter((other) => !touches(other)), joined];
  }

  /** The items that touch the span, less those that lie within `grainSeconds` of the end of one already given. */
  within(span: Span, grainSeconds = 0): Item[] {
    const { items } = this;
    const found: Item[] = [];
    let covered = -Infinity;
    for (let i = this.firstFrom(span.start - this.longestSeconds); i < items.length; i++) {
      const { start, end } = items[i];
      if (start > span.end) break;
      if (end < span.start || (end - start < grainSeconds && end < covered + grainSeconds)) continue;
      found.push(items[i]);
      covered = Math.max(covered, end);
    }
    return found;
  }

  private firstFrom(seconds: number): number {
    let low = 0;
    for (let high = this.items.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.items[middle].start < seconds) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A lane for each protocol in the registry, shown once it has a record. */
export class Lanes {
  private readonly byFormat = new Map<string, Lane>();
  private readonly byId = new Map<string, Item>();
  private readonly all = PROTOCOLS.map(({ name, formats }) => {
    const namesake = formats.find(({ protocol }) => protocol === name);
    const lane = new Lane(namesake?.title ?? name[0].toUpperCase() + name.slice(1).replaceAll('-', ' '));
    for (const { protocol } of formats) this.byFormat.set(protocol, lane);
    return lane;
  });

  get shown(): Lane[] {
    return this.all.filter(({ items }) => items.length > 0);
  }

  add(id: string, record: DecodeRecord): void {
    const item = new Item(id, record);
    this.byId.set(id, item);
    this.byFormat.get(record.protocol)?.add(item);
  }

  repeat({ protocol, start }: DecodeRecord, lastEnd: number): void {
    this.byFormat.get(protocol)?.repeat({ start, end: lastEnd });
  }

  find(id: string | undefined): Item | undefined {
    return id === undefined ? undefined : this.byId.get(id);
  }

  /** The next or previous item in any lane, counted from an item or else from the edge of the view. */
  neighbour(direction: 1 | -1, from: Item | undefined, view: Span): Item | undefined {
    const ordered = this.all.flatMap(({ items }) => items).sort((a, b) => a.start - b.start);
    if (from) return ordered[ordered.indexOf(from) + direction];
    return direction > 0
      ? ordered.find(({ end }) => end >= view.start)
      : ordered.findLast(({ start }) => start <= view.end);
  }
}
