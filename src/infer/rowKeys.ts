import { type GraphQLNamedType, type GraphQLSchema, isRequiredArgument, Kind } from 'graphql';
import {
  declaredKeysOf,
  hasNaturalKey,
  ID_FIELDS,
  idFieldOf,
  idHolderOf,
  isJustTheId,
  isUnique,
  keyFieldOf,
  type KeyFields,
} from '../model/Key';
import { fieldsStating, statedFor, statedOfType } from '../model/stated';
import { type Field, innermost, type ObjectType, objectTypeNamed, queryRootOf } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { once } from '../support/once';
import { spaced } from '../support/values';
import { namesOf } from './naming';
import { ruleOf } from './ruleOf';

/** In a type of such a name, `id` is a number about the ids of other rows, such as their count. */
const AGGREGATE_TYPES =
  /\b(sum|avg|average|min|max|count|stddev|variance|var)( \w+)? (aggregates?|aggregated|fields)\b|\baggregated? (sum|avg|min|max|count|group by)$|\bgroup by\b/;

const isAggregateType = ruleOf('database', (type: ObjectType) => AGGREGATE_TYPES.test(spaced(type.name)));

/** The results of the root's fields that are stated to be aggregates, and the objects in those results. */
const statedAggregateTypesOf = once((schema: GraphQLSchema): ObjectType[] =>
  fieldsStating(queryRootOf(schema), 'aggregate').flatMap(({ shape }) => {
    const result = objectTypeNamed(schema, innermost(shape).type.name);
    const inner = result?.fields.flatMap((field) => objectTypeNamed(schema, innermost(field.shape).type.name) ?? []);
    return result ? [result, ...inner!] : [];
  }),
);

/** In an object of numbers inside a stated aggregate, too, `id` is a number about other rows. */
const isInStatedAggregate = ruleOf('database', (type: ObjectType): boolean => {
  if (!statedAggregateTypesOf(type.schema).includes(type)) return false;
  return type.fieldsWhere((_name, typeName) => typeName !== 'Int' && typeName !== 'Float').length === 0;
});

idFieldOf.inferWith((type) => {
  const { key } = statedOfType(type);
  if (key) return type.field(key);
  if (type.isRoot || isAggregateType(type) || isInStatedAggregate(type)) return undefined;
  return ID_FIELDS.map((name) => type.field(name)).find((field) => field?.shape.kind === 'leaf');
});

/** Fields, other than the id, whose value is taken to name one entity. */
const UNIQUE_FIELDS = namesOf(`
  uuid guid slug code email sku isbn handle username login key urlKey nodeId externalId externalReference databaseId
`);

export function isUniqueName(name: string): boolean {
  return UNIQUE_FIELDS.has(bare(name));
}

isUnique.inferWith((field) => {
  const { owner, name } = field;
  const idField = idFieldOf(owner);
  if (field === idField || (idField && statedFor(field, 'sameAs') === idField.name)) return true;
  const { key, unique } = statedOfType(owner);
  // Beside a stated key, an `id` still names one row.
  if (key && ID_FIELDS.includes(name)) return true;
  return (
    (unique ? unique.includes(name) : isUniqueName(name)) ||
    declaredKeysOf(owner).some((each) => each.length === 1 && each[0] === name)
  );
});

/** The key that the project has stated for a type, unless that is only its `id`. */
export function statedKeyFieldOf(type: ObjectType): Field | undefined {
  const { key } = statedOfType(type);
  return key && !ID_FIELDS.includes(key) ? type.field(key) : undefined;
}

/** The keys that Federation's `@key` declares, or else the one that a look-up implies. */
declaredKeysOf.inferWith((type) => {
  const { astNode, extensionASTNodes } = type.definition;
  const keys = [astNode, ...extensionASTNodes]
    .flatMap((node) => node?.directives ?? [])
    .flatMap(({ name, arguments: args = [] }) => {
      const isKeyDirective = name.value === 'key' || name.value === 'federation__key' || name.value === 'join__type';
      const fields = args.find((argument) => ['fields', 'key'].includes(argument.name.value))?.value;
      return isKeyDirective && fields?.kind === Kind.STRING ? [keyFieldsIn(fields.value.match(/\w+|[{}]/g) ?? [])] : [];
    })
    .filter((key) => key.length > 0 && !isJustTheId(type, key));
  const implied = keys.length === 0 && !idFieldOf(type) ? impliedKeyOf(type) : undefined;
  return implied ? [[implied.name]] : keys;
});

/** A table's key may be `taskId`, `uuid` or Strapi's `documentId`, if the root looks a row up by it. */
const impliedKeyOf = ruleOf('database', (type: ObjectType): Field | undefined => {
  const names = [`${bare(type.name)}id`, 'id', 'uuid', 'uid', 'guid', 'pk', 'documentid'];
  const fields = type.fieldsWhere((name) => names.includes(bare(name))).filter(({ shape }) => shape.kind === 'leaf');
  if (fields.length === 0) return undefined;
  const lookUps = queryRootOf(type.schema)
    .fieldsWhere((_name, typeName) => typeName === type.name)
    .filter(({ target, definition }) => target && definition.args.filter(isRequiredArgument).length <= 1);
  return fields.find(({ name }) =>
    lookUps.some(({ definition }) => definition.args.some((each) => each.name === name)),
  );
});

const singleKeyOf = ruleOf('database', (type: ObjectType): Field | undefined => {
  const [name] = declaredKeysOf(type).find((key) => key.length === 1) ?? [];
  return typeof name === 'string' ? type.field(name) : undefined;
});

keyFieldOf.inferWith((type) => idFieldOf(type) ?? singleKeyOf(type));

hasNaturalKey.inferWith((type) => Boolean(statedOfType(type).unique?.length) || type.fieldNames.some(isUniqueName));

function keyFieldsIn(tokens: string[]): KeyFields {
  const key: KeyFields[number][] = [];
  for (let token = tokens.shift(); token !== undefined && token !== '}'; token = tokens.shift()) {
    key.push(token === '{' ? keyFieldsIn(tokens) : token);
  }
  return key;
}

/** Where a type with no id of its own keeps one, as in `sys { id }`. */
const ID_HOLDERS = namesOf('sys system meta metadata');

idHolderOf.inferWith((type) =>
  idFieldOf(type)
    ? undefined
    : type.fieldsWhere((name) => ID_HOLDERS.has(bare(name))).find(({ target }) => target && idFieldOf(target)),
);

export function isIdScalar({ name }: GraphQLNamedType): boolean {
  return /(^|[a-z_])ID$|[a-z]Id$/.test(name) || /^(uu|gu)id$/i.test(name);
}
