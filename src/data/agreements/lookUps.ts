import { statedKey } from '../../entities/refs';
import { wrappedEntityOf } from '../../model/LookUp';
import { asRowsOf, isToMany, rowShapeOf, rowTypeOf } from '../../model/PageType';
import { forAnyMember } from '../../query/memberValues';
import { fieldsAskedOf, identifyingFields, memberIdAskedOf, rowsNamedIn } from '../../query/rowsAsked';
import { type Field, type ObjectType, objectTypeOf } from '../../schema/ObjectType';
import { isError } from '../../support/AmarilloError';
import { all, type Eventually, then } from '../../support/eventually';
import { type Fields, isRecord } from '../../support/values';
import { findStatedEntity } from '../findEntity';
import { ARGUMENTS, type SourceValue } from '../origins';
import { KEY } from '../pointers';
import { fits } from '../sources';
import type { Read } from '../types';

/** Gives a back end's row that has these values, in place of the stated entity that has them, if any. */
export type RowFinder = (
  type: ObjectType,
  wanted: Map<Field, unknown>,
  stated: Fields | undefined,
) => Eventually<Fields | undefined>;

/** A look-up gives the object that it asks for: the mocked or written entity with those values, if there is one. */
export function lookUp(read: Read, values: SourceValue[], find?: RowFinder): Eventually<SourceValue[]> {
  const first = values[0]?.value;
  if (first === null || isError(first) || rowShapeOf(read.field).kind === 'leaf') return values;
  return then((isToMany(read.field) ? rowsAsked : objectAsked)(read, values, find), (value) =>
    value !== undefined && fits(values, value) ? [...values, { origin: ARGUMENTS, value }] : values,
  );
}

function objectAsked(read: Read, values: SourceValue[], find?: RowFinder): unknown {
  const { field, args } = read;
  const { shape, target } = field;
  if (shape.kind === 'abstract') {
    const id = memberIdAskedOf(field, args);
    const fieldsFor = (member: ObjectType): Fields => fieldsAskedOf(member, field, args);
    if (id !== undefined || !hasStatedEntities(read)) return forAnyMember(id, fieldsFor);
    const members = field.owner.schema
      .getPossibleTypes(shape.type)
      .map((member) => objectTypeOf(field.owner.schema, member));
    const found = members.map((member) => withEntity(read, member, fieldsFor(member), values));
    return then(all(found), (settled) => settled.find((fields) => KEY in fields) ?? forAnyMember(id, fieldsFor));
  }
  const own = fieldsAskedOf(target!, field, args);
  const wrapped = wrappedEntityOf(field);
  if (!wrapped) return Object.keys(own).length > 0 ? withEntity(read, target!, own, values, find) : undefined;
  const inner = withEntity(read, wrapped.target!, fieldsAskedOf(wrapped.target!, field, args), values, find);
  return then(inner, (fields) => ({ ...own, [wrapped.name]: fields }));
}

function rowsAsked(read: Read, values: SourceValue[], find?: RowFinder): unknown {
  const { field, args } = read;
  const { shape } = field;
  if (shape.kind === 'list' && (values.length > 0 || shape.item.kind === 'list')) return undefined;
  const named = rowsNamedIn(field, args);
  const type = rowTypeOf(field);
  // Any id names an entity. To a back end, another key that no row has finds nothing.
  if (!named || (find && type && !named.areIds)) return undefined;
  const found = named.rows.map((row) => (type ? withEntity(read, type, row!, [], find) : row));
  return then(all(found), (settled) => asRowsOf(field, settled));
}

function hasStatedEntities({ object: { scope } }: Read): boolean {
  return scope.maps.length > 0 || !scope.graph.writes.isEmpty;
}

/** The fields that were asked for, with a pointer to the entity that has them, if one does. */
function withEntity(
  read: Read,
  type: ObjectType,
  asked: Fields,
  stronger: SourceValue[],
  find?: RowFinder,
): Eventually<Fields> {
  if (!hasStatedEntities(read) && !find) return asked;
  const fields = identifyingFields(type, asked, read.field.owner.isRoot);
  // What a source gives for this very field is the object, unless it leaves open which one that is.
  const isDecided = stronger.some(
    ({ value }) => !isRecord(value) || statedKey(value, type) !== undefined || fields.some(({ name }) => name in value),
  );
  if (fields.length === 0 || isDecided) return asked;
  const wanted = new Map(fields.map((field) => [field, asked[field.name]]));
  const stated = hasStatedEntities(read) ? findStatedEntity(read, type, wanted) : undefined;
  const found = find ? then(stated, (entity) => find(type, wanted, entity)) : stated;
  return then(found, (entity) => ({ ...asked, ...entity }));
}
