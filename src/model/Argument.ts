import {
  getNamedType,
  getNullableType,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLInputType,
  type GraphQLLeafType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
} from 'graphql';
import { type ArgumentRole, type FieldRole, LOGIC_ROLES } from '../graph/Conventions';
import type { Field } from '../schema/ObjectType';
import { once } from '../support/once';
import { own } from '../support/values';
import { ID_FIELDS } from './Key';
import { conventionsOf, projectStatementOf, statedOf } from './stated';

/** An argument of a field, a field of an input object at any depth, or an item of a list. It holds no value. */
export interface Argument {
  readonly field: Field;
  /** The name that the schema gives the argument. */
  readonly key: string;
  /** From the field's own argument down, with dots. An item has its list's path. */
  readonly path: string;
  readonly type: GraphQLInputType;
  /** The input object or the list that holds the argument. */
  readonly parent: Argument | undefined;
  readonly isItem: boolean;
  /** The role that a statement gives the argument. */
  readonly role: ArgumentRole | undefined;
  /**
   * The name of what the argument stands for, which is all that a guess may read. Usually that is `key`, but the `eq` in
   * `slug: { eq }` stands for `slug`. The name is empty where the role leaves nothing to guess.
   */
  readonly name: string;
  /** Values that count as not passed. */
  readonly skips: readonly Skipped[];
  /** The argument counts as passed only while all of these hold. */
  readonly guards: readonly Guard[];
}

export type Skipped = 'null' | 'empty list' | 'all but null';

/** Holds if a call passes one of the arguments or, with `isPassed: false`, none of them. */
export interface Guard {
  arguments: readonly Argument[];
  isPassed: boolean;
}

/** A field's arguments, less those that are stated to be ignored. */
export const argumentsOf = once((field: Field): Argument[] => declared(field, field.definition.args, undefined));

/** The fields of an input object. Undefined for any other argument. */
export const inputFieldsOf = once((argument: Argument): Argument[] | undefined => {
  const type = getNullableType(argument.type);
  return isInputObjectType(type) ? declared(argument.field, Object.values(type.getFields()), argument) : undefined;
});

/** The item of a list. Undefined for any other argument. */
export const itemOf = once((list: Argument): Argument | undefined => {
  const type = getNullableType(list.type);
  return isListType(type)
    ? { ...list, type: type.ofType, parent: list, isItem: true, skips: [], guards: [] }
    : undefined;
});

function declared(
  field: Field,
  definitions: readonly (GraphQLArgument | GraphQLInputField)[],
  parent: Argument | undefined,
): Argument[] {
  const holder = parent && getNamedType(parent.type).name;
  const all = definitions.flatMap(({ name: key, type }): Argument[] => {
    const path = parent ? `${parent.path}.${key}` : key;
    const role = roleAt(field, path, holder, key);
    if (role === 'ignore') return [];
    // Where another argument is stated to be the row's id, one that is named `id` is that of something else.
    const isOverruled = !role && ID_FIELDS.includes(key) && hasStatedId(field);
    const name = isOverruled ? '' : nameLeftBy(role, key, type);
    return [{ field, key, path, type, parent, isItem: false, role, name, skips: [], guards: [] }];
  });
  const ids = all.filter(({ role }) => role === 'id').map(notNull);
  return all.map((each) => (each.role === 'fallbackId' ? unlessPassed(ids, { ...each, role: 'id' }) : each));
}

/** The role that is stated for one path of a field's arguments, or else for that field of the input type `holder`. */
export function roleAt(field: Field, path: string, holder: string | undefined, key: string): ArgumentRole | undefined {
  const ofInput = holder === undefined ? undefined : conventionsOf(field.owner.schema).statements?.ofInput(holder, key);
  return (
    own(projectStatementOf(field)?.arguments ?? {}, path) ?? ofInput ?? own(statedOf(field)?.arguments ?? {}, path)
  );
}

function nameLeftBy(role: ArgumentRole | undefined, key: string, type: GraphQLInputType): string {
  // An operator, or a word such as "and", is read under its usual name.
  if (typeof role === 'object')
    return role.field && role.operator && role.operator !== 'set' ? '' : (role.field ?? role.operator ?? '');
  if (isLogicRole(role)) return role;
  // A plain value that is stated to filter is a value for the field of the same name.
  const namesItsField = role === 'filter' && isLeafType(getNamedType(type));
  return role === undefined || namesItsField ? key : '';
}

export function isLogicRole(role: ArgumentRole | undefined): role is (typeof LOGIC_ROLES)[number] {
  return LOGIC_ROLES.some((each) => each === role);
}

/** Undefined unless an argument's role is stated as an object. */
export function fieldRoleOf({ role }: Argument): FieldRole | undefined {
  return typeof role === 'object' ? role : undefined;
}

/** Whether a role is only an operator, on whichever field the outer argument is about. */
export function isOperatorAlone(role: ArgumentRole | undefined): boolean {
  return typeof role === 'object' && role.field === undefined && role.operator !== undefined;
}

export function hasStatedId(field: Field): boolean {
  return Object.values(statedOf(field)?.arguments ?? {}).includes('id');
}

export function isInputObject({ type }: Argument): boolean {
  return isInputObjectType(getNullableType(type));
}

export function isListArgument({ type }: Argument): boolean {
  return isListType(getNullableType(type));
}

/** Undefined unless an argument holds one scalar or enum value. */
export function leafTypeOf({ type }: Argument): GraphQLLeafType | undefined {
  const nullable = getNullableType(type);
  return isLeafType(nullable) ? nullable : undefined;
}

export function isRequired({ type }: Argument): boolean {
  return isNonNullType(type);
}

/** Whether an argument is inside an input object. */
export function isNested({ path }: Argument): boolean {
  return path.includes('.');
}

/** The role that the project itself gave an argument, as opposed to one from a guessed statement. */
export function projectRoleOf(argument: Argument): ArgumentRole | undefined {
  const { field, key } = argument;
  const holder = (argument.isItem ? argument.parent! : argument).parent;
  const { statements } = conventionsOf(field.owner.schema);
  return roleOfPath(argument) ?? (holder && statements?.ofInput(getNamedType(holder.type).name, key));
}

/** The same, where the project gave it for this one field, and not for wherever its input type is used. */
export function roleOfPath({ field, path }: Argument): ArgumentRole | undefined {
  return own(projectStatementOf(field)?.arguments ?? {}, path);
}

/** Whether the project gave a role to anything inside an input object. */
export function hasRolesInside({ field, path }: Argument): boolean {
  return Object.keys(projectStatementOf(field)?.arguments ?? {}).some((each) => each.startsWith(`${path}.`));
}

/** The same argument, for which some values count as not passed. */
export function skipping(skipped: Skipped, argument: Argument): Argument {
  return { ...argument, skips: [...argument.skips, skipped] };
}

export function notNull(argument: Argument): Argument {
  return skipping('null', argument);
}

/** The same argument, which counts only in a call that passes none of the others. */
export function unlessPassed(others: readonly Argument[], argument: Argument): Argument {
  if (others.length === 0) return argument;
  return { ...argument, guards: [...argument.guards, { arguments: others, isPassed: false }] };
}

/** The same argument, which counts only in a call that also passes one of the others. */
export function onlyWith(others: readonly Argument[], argument: Argument): Argument {
  return { ...argument, guards: [...argument.guards, { arguments: others, isPassed: true }] };
}

/** Some of a list of arguments in which the first that is passed wins. One that is left out still beats those after it. */
export function winnersAmong(ranked: readonly Argument[], isKept: (argument: Argument) => boolean): Argument[] {
  return ranked.flatMap((argument, rank) => {
    const stronger = ranked.slice(0, rank).filter((each) => !isKept(each));
    return isKept(argument) ? [unlessPassed(stronger, argument)] : [];
  });
}

export function isFlag(argument: Argument): boolean {
  return leafTypeOf(argument)?.name === 'Boolean';
}

/** The fields of an input object, or of the items of a list of them. */
export function membersInside(argument: Argument): Argument[] {
  const item = itemOf(argument);
  return item ? membersInside(item) : (inputFieldsOf(argument) ?? []);
}

/** Undefined if the argument, or one around it, is stated to be ignored. */
export function argumentAt(field: Field, path: string): Argument | undefined {
  let found: Argument | undefined;
  for (const name of path.split('.')) {
    found = (found ? membersInside(found) : argumentsOf(field)).find(({ key }) => key === name);
    if (!found) return undefined;
  }
  return found;
}

export function isAtOrUnder(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`);
}

/** Whether every call that the schema accepts passes an argument. */
export function isAlwaysPassed(argument: Argument): boolean {
  if (argument.guards.length > 0 || !(argument.isItem || isRequired(argument))) return false;
  return argument.isItem || !argument.parent || isAlwaysPassed(argument.parent);
}
