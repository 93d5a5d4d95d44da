import { BoundedCache, cached } from '../../support/BoundedCache';
import type { Fields } from '../../support/values';
import { identityOf, type MockObject } from '../model';
import type { FieldPlan } from '../plans';
import type { Ref } from '../refs';
import { argumentsKey } from '../slots';
import { CurrentScope } from './CurrentScope';

/** For reads by type and key. A ref itself finds its object for as long as the ref is kept. */
const MAX_REMEMBERED = 1_000;

/** One instance's state for one graph: what was written, and where the refs that it handed out came from. */
export class Entities {
  readonly scopes = new CurrentScope();
  private writes = new Map<string, Map<string, unknown>>();
  private objectsByRef = new WeakMap<object, MockObject>();
  private objectsByIdentity = new BoundedCache<MockObject>(MAX_REMEMBERED);
  private insertions = 0;

  has(identity: string): boolean {
    return this.writes.has(identity);
  }

  /** A write with no arguments applies whatever the arguments. */
  written(identity: string, field: FieldPlan, args: Fields): unknown {
    const fields = this.writes.size > 0 ? this.writes.get(identity) : undefined;
    if (!fields) return undefined;
    const forArguments = fields.get(field.name + argumentsKey(field, args));
    return forArguments === undefined ? fields.get(field.name) : forArguments;
  }

  add(identity: string): Map<string, unknown> {
    return cached(this.writes, identity, () => new Map<string, unknown>());
  }

  write(identity: string, field: FieldPlan, args: Fields | undefined, value: unknown): void {
    this.add(identity).set(
      field.name + (args ? argumentsKey(field, { ...field.defaultArguments, ...args }) : ''),
      value,
    );
  }

  nextInsertion(): number {
    return this.insertions++;
  }

  refTo(object: MockObject): Ref {
    const $ref = { key: object.key, typeName: object.plan.name };
    // Only an object that its parent's mock describes cannot be found again from its type and key.
    if (object.origin && (object.given.length > 0 || object.nodeSlot)) {
      this.objectsByRef.set($ref, object);
      this.objectsByIdentity.set(object.identity, object);
    }
    return { $ref };
  }

  objectBehind({ $ref }: Ref): MockObject | undefined {
    return this.objectsByRef.get($ref) ?? this.objectsByIdentity.get(identityOf($ref.typeName, $ref.key));
  }

  clear(): void {
    this.writes = new Map();
    this.objectsByRef = new WeakMap();
    this.objectsByIdentity = new BoundedCache(MAX_REMEMBERED);
    this.insertions = 0;
  }
}
