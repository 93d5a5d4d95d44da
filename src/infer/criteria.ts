import {
  type Argument,
  fieldRoleOf,
  inputFieldsOf,
  isInputObject,
  isLogicRole,
  isOperatorAlone,
  itemOf,
  leafTypeOf,
  notNull,
  unlessPassed,
} from '../model/Argument';
import { isUnique } from '../model/Key';
import type { KeyList } from '../model/LookUp';
import type { Field, ObjectType } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { fieldNamedBy, singularsOf } from './naming';
import { isFilterObject, isStatedEquality, operandsOf } from './operators';
import { idArgumentsFor } from './rowInputs';
import { statedKeyFieldOf } from './rowKeys';

/** Argument objects that say how to order or cut a result, and nothing of its fields. */
const NOT_CRITERIA = /sort|order|pag(e|ing|ination)/i;

/** The arguments that ask for a value, from the top level and from inside input objects, with `{ eq }` unwrapped. */
export function criteriaIn(given: readonly Argument[], type: ObjectType | undefined, depth = 0): Argument[] {
  const criteria: Argument[] = [];
  const deeper: Argument[] = [];
  for (const argument of given) {
    for (const asked of valuesAskedBy(argument)) {
      const members = inputFieldsOf(asked);
      const field = members && type && fieldLike(type, argument.name);
      if (!members) criteria.push(asked);
      else if (field) criteria.push(...criteriaOfRelation(field, asked, depth, asked.path === argument.path));
      else if (depth < 2 && holdsCriteria(argument, depth)) deeper.push(...criteriaIn(members, type, depth + 1));
    }
  }
  return [...criteria, ...deeper];
}

/** The operand of `{ eq }`, which stands for the argument that holds it, or else the argument itself. */
function valuesAskedBy(argument: Argument): Argument[] {
  if (isStatedEquality(argument)) return [notNull({ ...argument, name: fieldRoleOf(argument)!.field! })];
  const operands = operandsOf(argument, 'equals');
  const standIns = operands.map((operand, rank) =>
    unlessPassed(operands.slice(0, rank), {
      ...operand,
      name: argument.name,
      role: argument.role ?? (isOperatorAlone(operand.role) ? undefined : operand.role),
    }),
  );
  return [...standIns, unlessPassed(operands, argument)].map(notNull);
}

function holdsCriteria(object: Argument, depth: number): boolean {
  return (
    isFilterObject(object) ||
    (depth === 0 && !isLogicRole(object.role) && object.role !== 'sort' && !NOT_CRITERIA.test(object.name))
  );
}

/** `author: { id }` asks for an `authorId`. With no id in it, an argument of the field's own describes the author. */
function criteriaOfRelation(field: Field, object: Argument, depth: number, isUnwrapped: boolean): Argument[] {
  if (field.shape.kind === 'leaf') return [];
  // Only these members can lead to an id, and reading the others would build their input types.
  const members = inputFieldsOf(object)!.filter((member) => isIdOf(field.target, member) || isFilterObject(member));
  const ids = idArgumentsFor(
    field.target && statedKeyFieldOf(field.target) ? field.target : '',
    criteriaIn(members, undefined, depth + 1),
  );
  const describesRow = isUnwrapped && depth === 0 && field.target && !isFilterObject(object);
  return [
    ...ids.map((id) => ({ ...id, name: `${object.name}Id`, role: id.role === 'id' ? undefined : id.role })),
    ...(describesRow ? [unlessPassed(ids, object)] : []),
  ];
}

function isIdOf(type: ObjectType | undefined, { name, role }: Argument): boolean {
  return role === 'id' || bare(name) === 'id' || (type !== undefined && name === statedKeyFieldOf(type)?.name);
}

/** The arguments that name rows by their keys. The first that is passed wins. */
export function keyListsIn(
  given: readonly Argument[],
  typeName: string,
  type: ObjectType | undefined,
  isInFilter = false,
): KeyList[] {
  const own = given.flatMap((argument) => {
    const name = keyNameOf(argument, typeName, type);
    if (name === undefined) return [];
    const lists = [...operandsOf(argument, 'isIn'), argument].filter(isListOfLeaves);
    // A bare `id` beside a list is as likely to be its parent's.
    const singles = isInFilter ? [...operandsOf(argument, 'equals'), argument].filter(leafTypeOf) : [];
    return [...lists, ...singles].map((keys) => ({
      argument: notNull(keys),
      key: { ...(itemOf(keys) ?? keys), name },
    }));
  });
  const inside = (isInFilter ? [] : given)
    .filter(mayHoldKeys)
    .flatMap((object) => keyListsIn(inputFieldsOf(object)!, typeName, type, isFilterObject(object)));
  return [...own, ...inside];
}

export function isListOfLeaves(argument: Argument): boolean {
  const item = itemOf(argument);
  return item !== undefined && leafTypeOf(item) !== undefined;
}

/** The key that an argument stands for, as `slugs` and `slug_in` do for `slug`. */
export function keyNameOf(
  { name, role }: Argument,
  typeName: string,
  type: ObjectType | undefined,
): string | undefined {
  if (role === 'id') return 'id';
  const stem =
    typeof role === 'object' && role.field && role.operator === 'in'
      ? role.field
      : name.replace(/_in$|(?<=[a-z])In$/, '');
  return singularsOf(stem).find((each) => {
    const field = type && fieldNamedBy(type, each);
    return each === 'id' || each === bare(`${typeName}Id`) || Boolean(field && isUnique(field));
  });
}

export function mayHoldKeys(argument: Argument): boolean {
  const holdsOptions = argument.role === 'values' || /^(input|options|params)$/.test(argument.name);
  return isFilterObject(argument) || (holdsOptions && isInputObject(argument));
}
