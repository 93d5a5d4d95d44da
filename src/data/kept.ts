import { hasNaturalKey } from '../model/Key';
import { isToMany } from '../model/PageType';
import type { Field } from '../schema/ObjectType';
import { isError } from '../support/AmarilloError';
import { isPromise } from '../support/eventually';
import type { Fields } from '../support/values';
import { selectedIn } from './selection';
import type { MockObject, Read } from './types';

function nameOf({ idField, aliases, identity }: MockObject): string | undefined {
  return idField ? identity : aliases?.[0];
}

function keep(object: MockObject, field: Field, args: Fields | undefined, value: unknown): void {
  const name = nameOf(object);
  const isPlain = value !== undefined && typeof value !== 'function' && !isError(value) && !isPromise(value);
  // One page of a list says too little of the whole.
  if (name === undefined || !isPlain || field === object.idField || (field.takesArguments && isToMany(field))) return;
  object.scope.graph.kept.write(name, field, args, value);
}

/** Keeps all that was said of an entity, whether or not the query selects it. */
export function keepObject(object: MockObject): void {
  const { type, sources, info, scope } = object;
  if (nameOf(object) === undefined) return;
  // So that a look-up by its slug finds it.
  if (object.idField && hasNaturalKey(type)) scope.graph.kept.add(object.identity);
  // Weakest first, so that the strongest is kept.
  for (let rank = sources.length - 1; rank >= 0; rank--) {
    const source = sources[rank]!;
    if (typeof source !== 'object' || !source.origin.isKept) continue;
    const aliases = source.origin.tier === 'stub' ? selectedIn(info, type).map(({ alias }) => alias?.value) : [];
    for (const [name, value] of Object.entries(source.values)) {
      const field = aliases.includes(name) ? undefined : type.field(name);
      if (field && !field.takesArguments) keep(object, field, undefined, value);
    }
  }
}

/** Keeps what only a read can tell: a value under an alias, for arguments, or from a function. */
export function keepRead({ object, field, args, given }: Read): void {
  if (given?.origin.isKept) keep(object, field, field.takesArguments ? args : undefined, given.value);
}
