import { getNamedType, type GraphQLInputType, type GraphQLSchema, isInputObjectType } from 'graphql';
import { momentIn } from '../generate/momentIn';
import { sampleLike } from '../generate/scalars';
import { EFFECTS, type FieldConventions, NOW } from '../graph/Conventions';
import { type Argument, argumentAt, fieldRoleOf } from '../model/Argument';
import { canRepeat } from '../model/canRepeat';
import { canBeKey } from '../model/Key';
import { isMutation, mutationOf } from '../model/Mutation';
import { connectionOf, filteredTypeOf, isToMany, rowShapeOf } from '../model/PageType';
import { leafMisfit } from '../schema/leafValues';
import { type Field, innermost, type ObjectType, objectTypesNamed, type Shape } from '../schema/ObjectType';
import { fieldLike } from '../schema/spellings';
import { didYouMean } from '../support/nearest';
import { show } from '../support/show';
import { isList, isRecord, toList } from '../support/values';
import type { FieldKind } from './conventionKeys';
import { MissingName, refuse, refuseName } from './faults';
import { checkFieldOfAnyType, fieldFor, fieldsAt, leafFor, pathFor, typeFor, typesFor } from './namesInSchema';

export function kindOf(field: Field): FieldKind {
  if (isMutation(field)) return 'mutation';
  return field.owner.definition === field.owner.schema.getSubscriptionType() ? 'subscription' : 'other';
}

/** Throws unless each value in a statement fits the schema. `seen` gives the field as its roles make it. */
export function checkField(where: string, field: Field, stated: FieldConventions, seen: () => Field): void {
  checkValueKeys(where, field, stated);
  checkRelationKeys(where, field, stated);

  let types = statedTypesOf(where, field, stated);
  /** The types of the rows, which `name` is to be a field of. */
  const rowTypes = (name: string): ObjectType[] =>
    (types ??= [guessedTypeOf(where, isPlainList(field) ? field : seen(), name)]);
  const fieldsNamed = (name: string): Field[] => rowTypes(name).map((type) => fieldFor(where, type, name));

  for (const [path, role] of Object.entries(stated.arguments ?? {})) {
    if (typeof role === 'string') continue;
    if (role.owner) typeFor(where, 'owner', field.owner.schema, role.owner);
    for (const name of role.search ?? toList(role.field ?? []))
      for (const type of rowTypes(name)) checkFieldOfRole(where, type, name, () => argumentAt(seen(), path));
  }
  if (stated.of) checkFieldOfAnyType(where, field.owner.schema, stated.of, field.owner.name);
  if (stated.inverse) {
    // A leaf holds no objects, so its inverse is a field of the type whose ids the leaf holds.
    const referred = stated.references
      ? typeFor(where, 'references', field.owner.schema, stated.references)
      : undefined;
    if (referred) fieldFor(where, referred, stated.inverse);
    else fieldsNamed(stated.inverse);
  }
  if (stated.sort) for (const type of rowTypes(stated.sort)) leafFor(where, type, stated.sort.replace(/^-/, ''));
  if (stated.toggle) for (const flag of fieldsNamed(stated.toggle)) checkRowValue(where, flag, true);
  for (const [name, value] of Object.entries({ ...stated.where, ...stated.set })) {
    for (const each of fieldsNamed(name))
      if (value !== NOW || momentIn(each, 0) === undefined) checkRowValue(where, each, value);
  }
}

/** An array or a Relay connection, whose rows no role can change. */
function isPlainList(field: Field): boolean {
  return !isMutation(field) && (field.shape.kind === 'list' || Boolean(field.target && connectionOf(field.target)));
}

function statedTypesOf(where: string, field: Field, stated: FieldConventions): ObjectType[] | undefined {
  const { schema } = field.owner;
  const key = ([...EFFECTS, 'aggregate', 'type'] as const).find((each) => stated[each] !== undefined);
  if (!key) return undefined;
  const name = stated[key]!;
  if (key === 'link' || key === 'unlink') {
    // The arguments of a login are about the user.
    return relationsAt(where, key, schema, name).map(({ owner, target }) => (owner.isRoot && target) || owner);
  }
  if (key === 'update' || key === 'delete') return typesFor(where, key, schema, name);
  const [member] = objectTypesNamed(schema, name);
  if (member && member.name !== name)
    refuse(where, `${key} names ${show(name)}, which is no object type. Name a member, such as ${show(member.name)}.`);
  return [typeFor(where, key, schema, name)];
}

function guessedTypeOf(where: string, field: Field, name: string): ObjectType {
  if (!isMutation(field))
    return filteredTypeOf(field) ?? refuse(where, `it holds no objects, so they have no field ${show(name)}.`);
  const mutation = mutationOf(field);
  if (mutation.type) return mutation.type;
  const likely = mutation.likely?.[1].name ?? 'Type';
  return refuse(
    where,
    `it has no effect, so ${show(name)} is the field of no type. State one, as in { "update": ${show(likely)} }.`,
  );
}

function relationsAt(where: string, effect: string, schema: GraphQLSchema, coordinate: string): Field[] {
  const [typeName = '', name = '', ...rest] = coordinate.split('.');
  const types = objectTypesNamed(schema, typeName);
  const fields = rest.length > 0 ? [] : types.flatMap((type) => type.field(name) ?? []);
  const isFound = fields.length > 0 && fields.length === types.length;
  if (isFound && rowShapeOf(fields[0]!).kind !== 'leaf') return fields;
  const fault = `${effect} names ${show(coordinate)}, which is no relation of the schema.`;
  const advice = ' Name a field that holds objects, as in "Task.tags".';
  if (isFound) refuse(where, fault + advice);
  const suggestion = didYouMean(coordinate, types[0]?.fieldNames.map((each) => `${typeName}.${each}`) ?? []);
  throw new MissingName(`${where}: ${fault}${suggestion || advice}`, false);
}

/** Throws unless a field has each argument that a statement gives a role. */
export function checkArgumentPaths(where: string, field: Field, stated: FieldConventions | false): void {
  for (const path of Object.keys((stated && stated.arguments) ?? {}))
    checkArgumentPath(`${where}.arguments`, field, path);
}

function checkArgumentPath(where: string, field: Field, path: string): void {
  let definitions: readonly { name: string; type: GraphQLInputType }[] = field.definition.args;
  for (const name of path.split('.')) {
    const names = definitions.map((each) => each.name);
    const found =
      definitions[names.indexOf(name)] ??
      refuseName(where, `${field.coordinate} has no argument ${show(path)}.`, name, names);
    const type = getNamedType(found.type);
    definitions = isInputObjectType(type) ? Object.values(type.getFields()) : [];
  }
}

/** Inside an argument that stands for a relation, a role may name a field of the related row. */
function checkFieldOfRole(
  where: string,
  rowType: ObjectType,
  name: string,
  argument: () => Argument | undefined,
): void {
  const [first] = name.split('.');
  const type = rowType.field(first!)
    ? rowType
    : (typesAround(argument(), rowType).findLast((each) => each.field(first!)) ?? rowType);
  if (name.includes('.')) pathFor(where, type, name, true);
  else fieldFor(where, type, name);
}

/** The row's type, and then the type of each relation that the objects around an argument are named for. */
function typesAround(argument: Argument | undefined, rowType: ObjectType): ObjectType[] {
  const parent = argument?.parent;
  if (!parent) return [rowType];
  const outer = typesAround(parent, rowType);
  const relation = argument.isItem ? undefined : fieldLike(outer.at(-1)!, fieldRoleOf(parent)?.field ?? parent.name);
  return [...outer, ...toList((relation && filteredTypeOf(relation)) ?? [])];
}

/** For `where` and `set`. */
function checkRowValue(where: string, field: Field, value: unknown): void {
  const isComposite = value !== null && field.shape.kind !== 'leaf';
  const expected = isComposite
    ? 'its value in a mock: only null, a scalar or an enum can stand here'
    : misfitIn(field.shape, field.isNullable, value);
  if (expected !== undefined) refuse(where, field.misfit(value, expected));
}

/** What a value should have been. Undefined if it fits. */
function misfitIn(shape: Shape, isNullable: boolean, value: unknown): string | undefined {
  if (value === null) return isNullable ? undefined : 'no null';
  if (shape.kind === 'leaf') return leafMisfit(shape.type, value);
  if (shape.kind !== 'list') return isRecord(value) ? undefined : 'an object';
  return (isList(value) ? value : [value]).map((item) => misfitIn(shape.item, true, item)).find(Boolean);
}

function checkValueKeys(where: string, field: Field, { sameAs, values = [], like, count }: FieldConventions): void {
  const { owner, shape, coordinate } = field;
  const held = innermost(shape);
  const typeText = (each: Field): string => `${each.coordinate} is of type ${String(each.definition.type)}`;

  for (const value of values) {
    const expected = misfitIn(shape, field.isNullable, value);
    if (expected !== undefined) refuse(where, field.misfit(value, expected));
  }
  if (like && (held.kind !== 'leaf' || !fitsLeaf(held, like)))
    refuse(where, `${typeText(field)}, which cannot hold a ${like} such as ${show(sampleLike(like))}.`);
  if (sameAs) {
    const path = pathFor(where, owner, sameAs, shape.kind === 'list');
    const other = path.at(-1)!;
    if (sameAs === field.name) refuse(where, `${coordinate} cannot be the same as itself. Name another field.`);
    const isOfEach = path.length === 2 && isToMany(path[0]!) && canBeKey(other);
    if (path.slice(0, -1).some(isToMany) && !isOfEach)
      refuse(where, `${show(sameAs)} leads through a list, of whose rows only the ids can be repeated.`);
    if (!canRepeat(field, other, isOfEach)) refuse(where, `${typeText(field)}, but ${typeText(other)}.`);
  }
  if (count) {
    const [list] = fieldsAt(where, 'count', owner.schema, count);
    const isNear =
      owner.names.includes(count.split('.')[0]!) ||
      list!.owner.definition === owner.schema.getQueryType() ||
      list!.owner.fieldsWhere((_name, typeName) => typeName === owner.name).length > 0;
    if (!isNear)
      refuse(
        where,
        `count names ${show(count)}. Name a list of ${owner.name}, of a type that holds it, or of the query root.`,
      );
  }
}

function fitsLeaf({ type }: Extract<Shape, { kind: 'leaf' }>, like: string): boolean {
  const sample = sampleLike(like);
  const isTextOfNumber = typeof sample === 'number' && type.name === 'String';
  return isTextOfNumber || leafMisfit(type, sample) === undefined;
}

function checkRelationKeys(where: string, { owner }: Field, stated: FieldConventions): void {
  const { schema } = owner;
  if (stated.references) typeFor(where, 'references', schema, stated.references);
  if (stated.through?.includes('.')) fieldsAt(where, 'through', schema, stated.through);
  else if (stated.through) typeFor(where, 'through', schema, stated.through);
  for (const name of [stated.firstOf, stated.ancestors, stated.descendants]) if (name) fieldFor(where, owner, name);
}
