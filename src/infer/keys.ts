import { isRequiredArgument, Kind } from 'graphql';
import { type Field, innermost, type ObjectType, queryRootOf } from '../schema/ObjectType';
import { once } from '../support/once';
import { type Fields, spaced } from '../support/values';
import { bare, namesOf } from './names';
import { hasTables } from './stated';

/** The value of an id. */
export type Key = string | number;

/** The names of an id, in order of preference. */
export const ID_FIELDS = ['id', '_id'];

export function isKey(value: unknown): value is Key {
  return typeof value === 'string' || typeof value === 'number';
}

/** The id `1` and the id `"1"` name the same row. */
export function isSameKey(a: Key | undefined, b: Key | undefined): boolean {
  return String(a) === String(b);
}

/** In these, `id` is a number about the ids of other rows, such as their count. */
const AGGREGATE_TYPES =
  /\b(sum|avg|average|min|max|count|stddev|variance|var)( \w+)? (aggregates?|aggregated|fields)\b|\baggregated? (sum|avg|min|max|count|group by)$|\bgroup by\b/;

export const idFieldOf = once((type: ObjectType): Field | undefined =>
  type.isRoot || (hasTables(type.schema) && AGGREGATE_TYPES.test(spaced(type.name)))
    ? undefined
    : ID_FIELDS.map((name) => type.field(name)).find((field) => field?.shape.kind === 'leaf'),
);

/** Fields, other than the id, whose value is taken to name one entity. */
const UNIQUE_FIELDS = namesOf(`
  uuid guid slug code email sku isbn handle username login key urlKey nodeId externalId externalReference databaseId
`);

export function isUniqueName(name: string): boolean {
  return UNIQUE_FIELDS.has(bare(name));
}

export function isUnique(field: Field): boolean {
  return (
    field === idFieldOf(field.owner) ||
    isUniqueName(field.name) ||
    declaredKeysOf(field.owner).some((key) => key.length === 1 && key[0] === field.name)
  );
}

/** The fields of a key, in the form of Apollo's `keyFields`: an array after a name selects from that field. */
export type KeyFields = readonly (string | KeyFields)[];

export function isJustTheId(type: ObjectType, key: KeyFields): boolean {
  return key.length === 1 && key[0] === idFieldOf(type)?.name;
}

/** The keys that Federation's `@key` declares, other than the id, or else the one that a look-up implies. */
export const declaredKeysOf = once((type: ObjectType): KeyFields[] => {
  const { astNode, extensionASTNodes } = type.definition;
  const keys = [astNode, ...extensionASTNodes]
    .flatMap((node) => node?.directives ?? [])
    .flatMap(({ name, arguments: args = [] }) => {
      const isKeyDirective = name.value === 'key' || name.value === 'federation__key' || name.value === 'join__type';
      const fields = args.find((argument) => ['fields', 'key'].includes(argument.name.value))?.value;
      return isKeyDirective && fields?.kind === Kind.STRING ? [keyFieldsIn(fields.value.match(/\w+|[{}]/g) ?? [])] : [];
    })
    .filter((key) => key.length > 0 && !isJustTheId(type, key));
  const implied = keys.length === 0 && hasTables(type.schema) && !idFieldOf(type) ? impliedKeyOf(type) : undefined;
  return implied ? [[implied.name]] : keys;
});

/** A table's key may be `taskId`, `uuid` or Strapi's `documentId`, if the root looks a row up by it. */
function impliedKeyOf(type: ObjectType): Field | undefined {
  const names = [`${bare(type.name)}id`, 'id', 'uuid', 'uid', 'guid', 'pk', 'documentid'];
  const fields = type.fieldsWhere((name) => names.includes(bare(name))).filter(({ shape }) => shape.kind === 'leaf');
  if (fields.length === 0) return undefined;
  const lookUps = queryRootOf(type.schema)
    .fieldsWhere((_name, typeName) => typeName === type.name)
    .filter(({ target, definition }) => target && definition.args.filter(isRequiredArgument).length <= 1);
  return fields.find(({ name }) =>
    lookUps.some(({ definition }) => definition.args.some((each) => each.name === name)),
  );
}

/** The field whose value is a row's key: its id or, in a table, a key of one field. */
export const keyFieldOf = once((type: ObjectType): Field | undefined => {
  const [name] = (hasTables(type.schema) && declaredKeysOf(type).find((key) => key.length === 1)) || [];
  return idFieldOf(type) ?? (typeof name === 'string' ? type.field(name) : undefined);
});

function keyFieldsIn(tokens: string[]): KeyFields {
  const key: KeyFields[number][] = [];
  for (let token = tokens.shift(); token !== undefined && token !== '}'; token = tokens.shift()) {
    key.push(token === '{' ? keyFieldsIn(tokens) : token);
  }
  return key;
}

/** A key as a leaf field holds it, or undefined if it cannot. */
export function keyAs(field: Field, key: unknown): Key | undefined {
  if (!isKey(key)) return undefined;
  if (innermost(field.shape).type.name !== 'Int') return key;
  return /^-?\d{1,10}$/.test(String(key)) && (Number(key) | 0) === Number(key) ? Number(key) : undefined;
}

/** The fields that make an object the one with this id. With no type, whichever member is chosen takes it. */
export function withId(type: ObjectType | undefined, id: unknown): Fields | undefined {
  if (!isKey(id)) return undefined;
  if (!type) return Object.fromEntries(ID_FIELDS.map((name) => [name, id]));
  const idField = keyFieldOf(type);
  const held = idField && keyAs(idField, id);
  return held === undefined ? undefined : { [idField!.name]: held };
}
