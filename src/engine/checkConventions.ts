import {
  getNamedType,
  type GraphQLInputType,
  type GraphQLScalarType,
  type GraphQLSchema,
  isInputObjectType,
  isObjectType,
  isScalarType,
} from 'graphql';
import { momentIn } from '../generate/momentIn';
import { isKnownScalar, USUAL_SCALARS } from '../generate/scalars';
import {
  type ArgumentRole,
  type Conventions,
  EFFECTS,
  type FieldConventions,
  LIST_ROLES,
  MUTATION_ROLES,
  NOW,
} from '../graph/Conventions';
import { operatorNamed } from '../infer/operators';
import { isMutation, mutationOf } from '../model/Mutation';
import { filteredTypeOf, rowShapeOf } from '../model/PageType';
import { withConventions } from '../model/stated';
import { typeNamesOf } from '../schema/LazySchema';
import { isBuiltInScalar, leafMisfit } from '../schema/leafValues';
import { type Field, fieldAt, objectTypeNamed, objectTypeOf } from '../schema/ObjectType';
import { AmarilloError } from '../support/AmarilloError';
import {
  aBoolean,
  aName,
  anObject,
  checkOptions,
  checkValue,
  names,
  oneOf,
  rule,
  type Rules,
} from '../support/checkOptions';
import { didYouMean, nearMiss } from '../support/nearest';
import { show } from '../support/show';
import { isList, throughJson } from '../support/values';

/** Conventions, and where they were written. */
export interface ConventionsAt {
  where: string;
  conventions: Conventions | undefined;
  /** They are for every graph, so they may name what this graph's schema lacks. */
  isShared?: boolean;
}

const RULES: Rules<Conventions> = {
  scalars: anObject,
  firstPage: rule('0 or 1', (value) => value === 0 || value === 1),
  snakeCase: aBoolean,
  sameTable: rule(
    'groups of type names, such as [["TasksSelectItem", "TasksItem"]]',
    (value) => isList(value) && value.every((group) => names.accepts(group) && (group as string[]).length > 1),
  ),
  fields: anObject,
};
const LIST_RULES = { arguments: anObject, where: anObject, inverse: aName };
const MUTATION_RULES = {
  ...Object.fromEntries(EFFECTS.map((effect) => [effect, aName])),
  set: anObject,
  toggle: aName,
  arguments: anObject,
};

function refuse(where: string, fault: string): never {
  throw new AmarilloError(`${where}: ${fault}`);
}

/** Throws unless conventions fit a schema. Gives them as plain JSON, less what is for another schema. */
export function checkedConventions(
  schema: GraphQLSchema,
  { where: place, conventions = {}, isShared }: ConventionsAt,
): Conventions {
  const where = `${place}, conventions`;
  checkOptions(where, conventions, RULES);
  const isKnown = (at: string, name: string, names: readonly string[], fault: string): boolean => {
    if (names.includes(name)) return true;
    return isShared && nearMiss(name, names) === undefined ? false : refuse(at, fault + didYouMean(name, names));
  };

  const scalars = Object.entries(conventions.scalars ?? {}).filter(([name, like]) => {
    const at = `${where}.scalars`;
    if (typeof like !== 'string' || !isKnownScalar(like))
      refuse(
        at,
        `${name} is to be like ${show(like)}, which is no scalar that Amarillo knows.${didYouMean(String(like), USUAL_SCALARS)} Use one such as ${USUAL_SCALARS.join(', ')}.`,
      );
    const isCustom = (each: string): boolean =>
      isScalarType(schema.getType(each)) && !isBuiltInScalar(schema.getType(each) as GraphQLScalarType);
    return (
      isCustom(name) ||
      isKnown(at, name, typeNamesOf(schema).filter(isCustom), `${show(name)} is no custom scalar of the schema.`)
    );
  });

  const sameTable = conventions.sameTable?.filter((group) =>
    group.every(
      (name) =>
        objectTypeNamed(schema, name)?.isRoot === false ||
        isKnown(
          `${where}.sameTable`,
          name,
          typeNamesOf(schema).filter((other) => other !== name),
          `${show(name)} is no type of rows in the schema.`,
        ),
    ),
  );

  const fields = Object.entries(conventions.fields ?? {}).filter(([coordinate, stated]) => {
    const at = `${where}.fields[${show(coordinate)}]`;
    const [typeName = '', fieldName, ...rest] = coordinate.split('.');
    if (!fieldName || rest.length > 0) refuse(at, 'name a field with its type, as in "Query.posts".');
    const type = objectTypeNamed(schema, typeName);
    if (!type) {
      const root = { Query: schema.getQueryType(), Mutation: schema.getMutationType() }[typeName as 'Query'];
      const advice = isObjectType(root) && !isShared ? ` Its root is named ${show(root.name)}.` : '';
      return isKnown(
        at,
        typeName,
        typeNamesOf(schema).filter((name) => name !== typeName),
        `${show(typeName)} is no object type of the schema.${advice}`,
      );
    }
    if (!isKnown(at, fieldName, type.fieldNames, `${type.name} has no field ${show(fieldName)}.`)) return false;
    if (stated === false) return true;
    if (!anObject.accepts(stated)) refuse(at, `expected an object or false, but got ${show(stated)}.`);
    checkField(at, type.field(fieldName)!, stated);
    return true;
  });
  return throughJson({
    ...conventions,
    scalars: Object.fromEntries(scalars),
    sameTable,
    fields: Object.fromEntries(fields),
  });
}

function checkField(where: string, field: Field, stated: FieldConventions): void {
  checkOptions(where, stated, isMutation(field) ? MUTATION_RULES : LIST_RULES);
  const [effect, another] = EFFECTS.filter((each) => stated[each] !== undefined);
  if (another) refuse(where, `a mutation has one effect, but this has both ${effect} and ${another}.`);
  // Only with its arguments' roles may a list's wrapper be known for one.
  const { schema } = field.owner;
  const roles = { fields: { [field.coordinate]: { arguments: throughJson(stated.arguments ?? {}) } } };
  // The field holds this view. Among the schema's, one for each field would push out those that instances use.
  const view = withConventions(schema, roles, field);
  const seen = objectTypeOf(view, field.owner.definition).field(field.name)!;
  for (const [path, role] of Object.entries(stated.arguments ?? {})) checkRole(`${where}.arguments`, field, path, role);

  const type = effect
    ? effect === 'link' || effect === 'unlink'
      ? checkedRelation(where, effect, schema, stated[effect]!).owner
      : objectTypeNamed(schema, stated[effect]!)
    : isMutation(field)
      ? mutationOf(seen).type
      : filteredTypeOf(seen);
  if (effect && !type)
    refuse(
      where,
      `${effect} names ${show(stated[effect])}, which is no object type of the schema.${didYouMean(stated[effect]!, typeNamesOf(schema))}`,
    );
  const fieldNamed = (name: string): Field => {
    if (!type)
      refuse(
        where,
        isMutation(field)
          ? `it has no effect, so ${show(name)} is the field of no type. State one, as in { "update": "Order" }.`
          : `it holds no objects, so they have no field ${show(name)}.`,
      );
    return type.field(name) ?? refuse(where, type.noField(name));
  };
  for (const role of Object.values(stated.arguments ?? {})) if (typeof role === 'object') fieldNamed(role.field);
  if (stated.inverse !== undefined) fieldNamed(stated.inverse);
  if (stated.toggle !== undefined) checkFieldValue(where, fieldNamed(stated.toggle), true);
  for (const [name, value] of Object.entries({ ...stated.where, ...stated.set }))
    if (value !== NOW || momentIn(fieldNamed(name), 0) === undefined) checkFieldValue(where, fieldNamed(name), value);
}

function checkedRelation(where: string, effect: string, schema: GraphQLSchema, coordinate: string): Field {
  const field = fieldAt(schema, coordinate);
  if (field && rowShapeOf(field).kind !== 'leaf') return field;
  const type = objectTypeNamed(schema, coordinate.split('.')[0]!);
  const suggestion = didYouMean(coordinate, type?.fieldNames.map((name) => `${type.name}.${name}`) ?? []);
  const advice = field || !suggestion ? ' Name a field that holds objects, as in "Task.tags".' : suggestion;
  return refuse(where, `${effect} names ${show(coordinate)}, which is no relation of the schema.${advice}`);
}

function checkFieldValue(where: string, field: Field, value: unknown): void {
  const { shape, isNullable } = field;
  const expected =
    value === null
      ? isNullable
        ? undefined
        : 'no null'
      : shape.kind === 'leaf'
        ? leafMisfit(shape.type, value)
        : 'its value in a mock: only null, a scalar or an enum can stand here';
  if (expected !== undefined) refuse(where, field.misfit(value, expected));
}

function checkRole(where: string, field: Field, path: string, role: ArgumentRole): void {
  let definitions: readonly { name: string; type: GraphQLInputType }[] = field.definition.args;
  for (const name of path.split('.')) {
    const names = definitions.map((each) => each.name);
    const found =
      definitions[names.indexOf(name)] ??
      refuse(where, `${field.coordinate} has no argument ${show(path)}.${didYouMean(name, names)}`);
    const type = getNamedType(found.type);
    definitions = isInputObjectType(type) ? Object.values(type.getFields()) : [];
  }
  if (!anObject.accepts(role))
    return checkValue(where, path, role ?? null, oneOf(...(isMutation(field) ? MUTATION_ROLES : LIST_ROLES)));
  const anOperator = rule(
    'an operator such as "gte", "in" or "contains"',
    (value) => typeof value === 'string' && operatorNamed(value) !== undefined,
  );
  checkOptions(`${where}.${path}`, role, isMutation(field) ? { field: aName } : { field: aName, operator: anOperator });
  checkValue(`${where}.${path}`, 'field', (role as { field?: string }).field ?? null, aName);
}
