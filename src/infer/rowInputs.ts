import {
  getNamedType,
  GraphQLID,
  type GraphQLLeafType,
  GraphQLList,
  type GraphQLSchema,
  isEnumType,
  isLeafType,
} from 'graphql';
import {
  type Argument,
  fieldRoleOf,
  inputFieldsOf,
  isInputObject,
  isListArgument,
  isOperatorAlone,
  itemOf,
  leafTypeOf,
  notNull,
  onlyWith,
  projectRoleOf,
} from '../model/Argument';
import { ID_FIELDS, idFieldOf } from '../model/Key';
import { pageGivenBy, rowShapeOf } from '../model/PageType';
import { type Assignment, type Conversion, conversionsOf, type RowInput, rowInputOf } from '../model/RowInput';
import { type Field, innermost, type ObjectType, objectTypeOf, type Shape } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { relationNamedBy } from './foreignKeyNames';
import { fieldNamedBy, namesOf } from './naming';
import { isIdScalar, statedKeyFieldOf } from './rowKeys';
import { ruleOf } from './ruleOf';

/** Prisma's `{ set: value }` and `{ connect: { id } }`, and Hasura's `{ data: … }`. */
const VALUE_WRAPPERS = namesOf('set connect create data');

/** `connect: { where: { node: { id } } }` names a row as `connect: { id }` does. */
const ROW_WRAPPERS = namesOf('where node');

/** An input type may wrap itself, so wrappers are followed only this far. */
const MAX_WRAPPERS = 4;

const LIST_OF_IDS = new GraphQLList(GraphQLID);

/** The arguments that may be an object's id, the likeliest first: a stated one, `id`, `_id`, or `postId` for a `Post`. */
export function idArgumentsFor(type: ObjectType | string, given: readonly Argument[]): Argument[] {
  const typeName = typeof type === 'string' ? type : type.name;
  const guessed = [
    ...ID_FIELDS.flatMap((id) => given.filter(({ name }) => name === id)),
    ...given.filter(({ name }) => bare(name) === bare(`${typeName}Id`)),
  ];
  const named = typeof type === 'string' ? guessed : byStatedKey(type, given, guessed);
  const stated = given.filter((argument) => argument.role === 'id' || fieldRoleOf(argument)?.id);
  return [...stated, ...named].map(notNull);
}

/** Where a type's key is stated, an argument of the key's name is its id. One that names another of its fields is not. */
export function byStatedKey(type: ObjectType, given: readonly Argument[], guessed: Argument[]): Argument[] {
  const key = statedKeyFieldOf(type);
  if (!key) return guessed;
  return [
    ...given.filter(({ name }) => fieldNamedBy(type, name) === key),
    ...guessed.filter(({ name }) => !fieldNamedBy(type, name)),
  ];
}

/** What arguments say of a row's fields, where the names agree. The earlier of two arguments wins. */
export function rowInputFrom(type: ObjectType, given: readonly Argument[]): RowInput {
  const assignments: Assignment[] = [];
  const assign = (field: Field | undefined, argument: Argument): void => {
    if (field && field !== idFieldOf(type)) assignments.push({ argument, field });
  };
  for (const argument of given) {
    const field = fieldLike(type, argument.name);
    const isStatedRelation = field && rowShapeOf(field).kind !== 'leaf' && typeof projectRoleOf(argument) === 'object';
    assign(field, isStatedRelation && isLeafType(getNamedType(argument.type)) ? asIds(argument) : argument);
  }
  for (const argument of given) {
    if (!fieldLike(type, argument.name)) assign(fieldNamedBy(type, argument.name), argument);
    // `authorId` says which object `author` is.
    const relation = relationNamedBy(type, argument.name);
    if (relation) assign(relation, asIds(argument));
  }
  return { type, assignments, ids: idArgumentsFor(type, given) };
}

function asIds(argument: Argument): Argument {
  return { ...argument, type: isListArgument(argument) ? LIST_OF_IDS : GraphQLID };
}

rowInputOf.inferWith((object, type) => rowInputFrom(type, inputFieldsOf(object)!));

conversionsOf.inferWith(({ argument, field }) => {
  const { schema } = field.owner;
  if (!pageGivenBy(field)) return conversionsTo({ schema, shape: field.shape }, argument);
  const ofRows = conversionsTo({ schema, shape: { kind: 'list', item: rowShapeOf(field) }, pageOf: field }, argument);
  // A value for a page is its rows, unless it has a field of the page itself.
  const ofPage = inputFieldsOf(argument)?.filter(({ name }) => field.target!.field(name)) ?? [];
  if (ofPage.length === 0) return ofRows;
  return [...conversionsTo({ schema, shape: field.shape }, onlyWith(ofPage, argument)), ...ofRows];
});

/** What a value is to become. */
interface Destination {
  schema: GraphQLSchema;
  shape: Shape;
  pageOf?: Field;
}

function conversionsTo(destination: Destination, argument: Argument, depth = 0): Conversion[] {
  const { schema, shape } = destination;
  const type = shape.kind === 'object' ? objectTypeOf(schema, shape.type) : undefined;
  const members = depth < MAX_WRAPPERS ? (inputFieldsOf(argument) ?? []) : [];
  const wrapped = members
    .filter(({ name, role }) => VALUE_WRAPPERS.has(bare(name)) && (isOperatorAlone(role) || !type?.field(name)))
    .flatMap((member) => conversionsTo(destination, idsIfStated(shape, member), depth + 1));
  if (type && isInputObject(argument)) return [...wrapped, ...conversionsToRow(type, argument)];
  return [...wrapped, plainConversion(destination, type, argument)];
}

/** Any scalar that is stated to set or connect a related row is that row's id. */
function idsIfStated(shape: Shape, member: Argument): Argument {
  const isIds = member.role && innermost(shape).kind !== 'leaf' && isLeafType(getNamedType(member.type));
  return isIds && !isListArgument(member) ? asIds(member) : member;
}

function plainConversion(
  { schema, shape, pageOf }: Destination,
  type: ObjectType | undefined,
  argument: Argument,
): Conversion {
  const none: Conversion = { argument, kind: 'none' };
  if (shape.kind === 'list') {
    const item = itemOf(argument);
    return item ? { argument, kind: 'list', items: conversionsTo({ schema, shape: shape.item }, item), pageOf } : none;
  }
  const leaf = leafTypeOf(argument);
  if (shape.kind === 'leaf') return leaf ? leafConversion(shape.type, leaf, argument) : none;
  if (leaf) return isIdScalar(leaf) ? { argument, kind: 'id', type } : none;
  const members = inputFieldsOf(argument);
  return members ? { argument, kind: 'id inside', ids: idArgumentsFor(shape.type.name, members) } : none;
}

const guessedRowWrappersIn = ruleOf('database', (type: ObjectType, object: Argument) =>
  inputFieldsOf(object)!.filter(
    (member) => ROW_WRAPPERS.has(bare(member.name)) && !type.field(member.name) && isInputObject(member),
  ),
);

/** How an input object becomes one row. */
export function conversionsToRow(type: ObjectType, object: Argument, depth = 0): Conversion[] {
  const stated = inputFieldsOf(object)!.filter((member) => member.role === 'values' && isInputObject(member));
  const wrappers = depth < MAX_WRAPPERS ? [...stated, ...(guessedRowWrappersIn(type, object) ?? [])] : [];
  const wrapped = wrappers.flatMap((wrapper) => conversionsToRow(type, notNull(wrapper), depth + 1));
  return [...wrapped, { argument: object, kind: 'row', type }];
}

function leafConversion(to: GraphQLLeafType, from: GraphQLLeafType, argument: Argument): Conversion {
  if (to.name === from.name) return { argument, kind: 'same' };
  if (isEnumType(to)) return { argument, kind: 'enum value', type: to };
  if (to.name === 'Float') return { argument, kind: from.name === 'Int' ? 'same' : 'none' };
  if (to.name === 'Int') return { argument, kind: from.name === 'ID' ? 'whole number' : 'none' };
  if (isIdScalar(to) && from.name === 'Int') return { argument, kind: 'same' };
  const mayBeText = !/json|upload|file/i.test(from.name) && !/^(Int|Float|Boolean)$/.test(from.name);
  return { argument, kind: mayBeText && (to.name === 'String' || isIdScalar(to)) ? 'text' : 'none' };
}
