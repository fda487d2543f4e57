import type { Span } from '@earshot/protocols/record.ts';

/** A record is dropped when another protocol owns more than this share of it. */
const OWNED_SHARE = 0.5;
/** Longer than any record that could be mistaken for another protocol's signal. */
const CLAIM_MEMORY_SECONDS = 120;

interface Held<T> {
  readonly item: T;
  readonly yieldsTo: readonly string[];
}

/** Gives each stretch of signal one owner: holds a record until the protocols it yields to have had their say. */
export class Arbiter<T extends Span> {
  /** For each protocol, spans that do not touch. */
  private readonly claims = new Map<string, Span[]>();
  private held: Held<T>[] = [];

  claim(protocol: string, span: Span): void {
    let { start, end } = span;
    const apart: Span[] = [];
    for (const other of this.claims.get(protocol) ?? []) {
      if (other.start <= span.end && other.end >= span.start) {
        start = Math.min(start, other.start);
        end = Math.max(end, other.end);
      } else if (other.end > span.start - CLAIM_MEMORY_SECONDS) {
        apart.push(other);
      }
    }
    this.claims.set(protocol, [...apart, { start, end }]);
  }

  offer(item: T, yieldsTo: readonly string[]): void {
    this.held.push({ item, yieldsTo });
  }

  /** Hands over, in the order offered, what can no longer be taken by another protocol. */
  release(undecidedSince: (protocol: string) => number, accept: (item: T) => void): void {
    if (this.held.length === 0) return;
    const waiting: Held<T>[] = [];
    for (const held of this.held) {
      const { item, yieldsTo } = held;
      if (yieldsTo.some((protocol) => this.owns(protocol, item))) continue;
      const tooLateToTake = item.end - OWNED_SHARE * (item.end - item.start);
      if (yieldsTo.some((protocol) => undecidedSince(protocol) < tooLateToTake)) waiting.push(held);
      else accept(item);
    }
    this.held = waiting;
  }

  private owns(protocol: string, { start, end }: Span): boolean {
    let ownedSeconds = 0;
    for (const claim of this.claims.get(protocol) ?? []) {
      ownedSeconds += Math.max(0, Math.min(end, claim.end) - Math.max(start, claim.start));
    }
    return ownedSeconds > OWNED_SHARE * (end - start);
  }
}
