/** A map that keeps only the entries set last, so that days of listening take no more memory than an hour. */
export class Recent<Key, Value> {
  private readonly entries = new Map<Key, Value>();

  constructor(private readonly most: number) {}

  get(key: Key): Value | undefined {
    return this.entries.get(key);
  }

  set(key: Key, value: Value): void {
    this.entries.delete(key);
    this.entries.set(key, value);
    if (this.entries.size <= this.most) return;
    const [oldest] = this.entries.keys();
    this.entries.delete(oldest);
  }

  delete(key: Key): void {
    this.entries.delete(key);
  }

  newestFirst(): Value[] {
    return [...this.entries.values()].reverse();
  }
}
