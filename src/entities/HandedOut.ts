import { BoundedCache } from '../support/BoundedCache';
import { identityOf, type Ref } from './refs';

/** For reads by type and key. A ref itself finds its object for as long as the ref is kept. */
const MAX_REMEMBERED = 1_000;

/** The objects behind the refs that the entity store has handed out. */
export class HandedOut<Held> {
  private byRef = new WeakMap<object, Held>();
  private byIdentity = new BoundedCache<Held>(MAX_REMEMBERED);

  add({ $ref }: Ref, object: Held): void {
    this.byRef.set($ref, object);
    this.byIdentity.set(identityOf($ref.typeName, $ref.key), object);
  }

  behind({ $ref }: Ref): Held | undefined {
    return this.byRef.get($ref) ?? this.byIdentity.get(identityOf($ref.typeName, $ref.key));
  }

  clear(): void {
    this.byRef = new WeakMap();
    this.byIdentity = new BoundedCache(MAX_REMEMBERED);
  }
}
