import { Field, innermost, membersOf, type ObjectType, objectTypeOf } from '../../schema/ObjectType';
import { type Fields, isList, isRecord } from '../../support/values';
import { fieldsForAnyMember } from '../memberValues';

/**
 * The paths without which a call would come to the same. `outcomeOf` runs the code that answers a call, and gives its
 * outcome as text.
 */
export function withoutEffect(paths: readonly string[], args: Fields, outcomeOf: (args: Fields) => string): string[] {
  const whole = outcomeOf(args);
  const isSameWithout = (some: readonly string[]): boolean => outcomeOf(withoutPaths(args, some)) === whole;
  const idle = paths.filter((path) => isSameWithout([path]));
  if (idle.length < 2 || isSameWithout(idle)) return idle;
  // `id` and `input.id` may say the same, so that neither is missed alone. Each then has an effect without the other.
  return idle.filter((path) => !isSameWithout(idle.filter((other) => other !== path)));
}

function withoutPaths(args: Fields, paths: readonly string[]): Fields {
  return paths.reduce((rest, path) => withoutPath(rest, path.split('.')) as Fields, args);
}

function withoutPath(value: unknown, names: readonly string[]): unknown {
  if (isList(value)) return value.map((item) => withoutPath(item, names));
  if (!isRecord(value)) return value;
  const [name, ...rest] = names;
  return { ...value, [name!]: rest.length > 0 ? withoutPath(value[name!], rest) : undefined };
}

/** An outcome as text to compare. A value for a union or an interface is written out for each of `members`. */
export function outcomeAsText(outcome: unknown, members: readonly ObjectType[] = []): string {
  return JSON.stringify(outcome, (_key, value: unknown) => {
    if (value instanceof Field) return value.coordinate;
    if (value instanceof Map) return [...(value as Map<unknown, unknown>)];
    if (typeof value === 'bigint') return String(value);
    if (!isRecord(value)) return value;
    const isArgument = value.field instanceof Field && typeof value.path === 'string';
    if (isArgument) return value.path;
    const fieldsFor = fieldsForAnyMember(value);
    return fieldsFor ? [Object.entries(value), members.map(fieldsFor)] : value;
  });
}

/** The object types that a field's value can be of. */
export function typesHeldBy({ owner: { schema }, shape }: Field): ObjectType[] {
  const held = innermost(shape);
  if (held.kind === 'leaf') return [];
  const types = held.kind === 'object' ? [held.type] : membersOf(schema, held.type);
  return types.map((type) => objectTypeOf(schema, type));
}
