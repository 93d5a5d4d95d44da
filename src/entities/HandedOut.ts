import type { Place } from '../generate/ids';
import { BoundedCache } from '../support/BoundedCache';
import { identityOf, type Ref } from './refs';

/** For reads by type and key. A ref itself finds its object for as long as the ref is kept. */
const MAX_REMEMBERED = 1_000;

/** The objects behind the refs that the entity store has handed out. */
export class HandedOut<Held> {
  private byRef = new WeakMap<object, Held>();
  private byIdentity = new BoundedCache<Held>(MAX_REMEMBERED);
  private ids = new BoundedCache<{ maker: unknown; id: unknown }>(MAX_REMEMBERED);

  add({ $ref }: Ref, object: Held): void {
    this.byRef.set($ref, object);
    this.byIdentity.set(identityOf($ref.typeName, $ref.key), object);
  }

  behind({ $ref }: Ref): Held | undefined {
    return this.byRef.get($ref) ?? this.byIdentity.get(identityOf($ref.typeName, $ref.key));
  }

  /** Keeps the id that a mock function made for a place, as a ref is of no use if its object gets another each time. */
  keepId({ position, index }: Place, maker: unknown, id: unknown): void {
    this.ids.set(`${position}[${index}]`, { maker, id });
  }

  keptId({ position, index }: Place, maker: unknown): unknown {
    const kept = this.ids.get(`${position}[${index}]`);
    return kept && kept.maker === maker ? kept.id : undefined;
  }

  clear(): void {
    this.ids = new BoundedCache(MAX_REMEMBERED);
    this.byRef = new WeakMap();
    this.byIdentity = new BoundedCache(MAX_REMEMBERED);
  }
}
