import { type GraphQLNamedType, isRequiredArgument, Kind } from 'graphql';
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
import { type Field, type ObjectType, queryRootOf } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { spaced } from '../support/values';
import { namesOf } from './naming';
import { ruleOf } from './ruleOf';

/** In a type of such a name, `id` is a number about the ids of other rows, such as their count. */
const AGGREGATE_TYPES =
  /\b(sum|avg|average|min|max|count|stddev|variance|var)( \w+)? (aggregates?|aggregated|fields)\b|\baggregated? (sum|avg|min|max|count|group by)$|\bgroup by\b/;

const isAggregateType = ruleOf('database', (type: ObjectType) => AGGREGATE_TYPES.test(spaced(type.name)));

idFieldOf.inferWith((type) => {
  if (type.isRoot || isAggregateType(type)) return undefined;
  return ID_FIELDS.map((name) => type.field(name)).find((field) => field?.shape.kind === 'leaf');
});

/** Fields, other than the id, whose value is taken to name one entity. */
const UNIQUE_FIELDS = namesOf(`
  uuid guid slug code email sku isbn handle username login key urlKey nodeId externalId externalReference databaseId
`);

export function isUniqueName(name: string): boolean {
  return UNIQUE_FIELDS.has(bare(name));
}

isUnique.inferWith(
  (field) =>
    field === idFieldOf(field.owner) ||
    isUniqueName(field.name) ||
    declaredKeysOf(field.owner).some((key) => key.length === 1 && key[0] === field.name),
);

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

hasNaturalKey.inferWith((type) => type.fieldNames.some(isUniqueName));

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
