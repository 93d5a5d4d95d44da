import { argumentsKey } from '../conventions/argumentsKey';
import type { Field } from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import type { Fields } from '../support/values';
import { keysAmong } from './refs';

/** What was written to one instance's entities, for one graph. */
export class Writes {
  private entities = new Map<string, Map<string, unknown>>();
  private insertions = 0;

  get isEmpty(): boolean {
    return this.entities.size === 0;
  }

  has(identity: string): boolean {
    return this.entities.has(identity);
  }

  /** A write with no arguments applies whatever the arguments. */
  written(identity: string, field: Field, args: Fields): unknown {
    const fields = this.entities.size > 0 ? this.entities.get(identity) : undefined;
    if (!fields) return undefined;
    const forArguments = fields.get(field.name + argumentsKey(field, args));
    return forArguments === undefined ? fields.get(field.name) : forArguments;
  }

  add(identity: string): Map<string, unknown> {
    return cached(this.entities, identity, () => new Map<string, unknown>());
  }

  write(identity: string, field: Field, args: Fields | undefined, value: unknown): void {
    this.add(identity).set(
      field.name + (args ? argumentsKey(field, { ...field.defaultArguments, ...args }) : ''),
      value,
    );
  }

  /** The keys of the entities of a type that were written to. */
  keysOf(typeName: string): string[] {
    return keysAmong(this.entities.keys(), typeName);
  }

  nextInsertion(): number {
    return this.insertions++;
  }

  clear(): void {
    this.entities = new Map();
    this.insertions = 0;
  }
}
