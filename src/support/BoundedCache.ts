/** A map from text that forgets its least recently used entries once their total weight passes a limit. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Value>();
  private weight = 0;

  constructor(
    private readonly limit: number,
    private readonly weigh: (key: string) => number = () => 1,
    private readonly onForget?: (value: Value) => void,
  ) {}

  get(key: string): Value | undefined {
    const value = this.entries.get(key);
    if (value !== undefined) {
      this.entries.delete(key);
      this.entries.set(key, value);
    }
    return value;
  }

  set(key: string, value: Value): void {
    if (!this.entries.delete(key)) this.weight += this.weigh(key);
    this.entries.set(key, value);
    for (const [oldest, forgotten] of this.entries) {
      if (this.weight <= this.limit) break;
      this.delete(oldest);
      this.onForget?.(forgotten);
    }
  }

  delete(key: string): void {
    if (this.entries.delete(key)) this.weight -= this.weigh(key);
  }

  values(): Value[] {
    return [...this.entries.values()];
  }
}

/** Reads `key` from any kind of map, filling it first if need be. */
export function cached<Key, Value>(
  cache: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}
