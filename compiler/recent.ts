/** A bound on what the entries weigh together. An entry's weight must not change. */
interface WeightLimit<Key, Value> {
  readonly most: number;
  weigh(value: Value, key: Key): number;
}

/** A map that forgets the entries which were used longest ago. The newest one stays, whatever it weighs. */
export class Recent<Key, Value extends NonNullable<unknown>> {
  private readonly entries = new Map<Key, Value>();
  private weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly limit: WeightLimit<Key, Value> = { most: 0, weigh: () => 0 },
  ) {}

  get(key: Key): Value | undefined {
    const value = this.take(key);
    return value === undefined ? undefined : this.set(key, value);
  }

  /** Leaves the order as it is, which suits a lookup for each row. */
  peek(key: Key): Value | undefined {
    return this.entries.get(key);
  }

  take(key: Key): Value | undefined {
    const value = this.entries.get(key);
    if (value === undefined) return undefined;
    this.entries.delete(key);
    this.weight -= this.limit.weigh(value, key);
    return value;
  }

  set(key: Key, value: Value): Value {
    this.take(key);
    this.entries.set(key, value);
    this.weight += this.limit.weigh(value, key);
    while (this.entries.size > 1 && (this.entries.size > this.capacity || this.weight > this.limit.most)) {
      const [oldest] = this.entries.keys();
      this.take(oldest);
    }
    return value;
  }
}
