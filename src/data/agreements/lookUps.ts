import { fieldsFromInputs, forAnyMember, idInput } from '../../conventions/fromInputs';
import { inputsOf } from '../../conventions/inputs';
import { type Key, withId } from '../../conventions/keys';
import { fieldsAskedOf, idAskedOf, identifyingFields, rowsNamedBy, wrappedEntityOf } from '../../conventions/lookUps';
import { isMutation } from '../../conventions/mutationKinds';
import { isInnerPayloadType } from '../../conventions/outcomes';
import { asRowsOf, isToMany, rowShapeOf, rowTypeOf } from '../../conventions/pages';
import { statedKey } from '../../entities/refs';
import { type ObjectType, objectTypeOf } from '../../schema/ObjectType';
import { isError } from '../../support/AmarilloError';
import { all, type Eventually, then } from '../../support/eventually';
import { type Fields, isRecord } from '../../support/values';
import { findStatedEntity } from '../findEntity';
import { type Agreement, ARGUMENTS, KEY, type Read, type SourceValue } from '../model';
import { fits } from '../sources';

/** A look-up gives the object that it asks for: the mocked or written entity with those values, if there is one. */
export const lookUps: Agreement = {
  appliesTo: (field) => field.takesArguments && !isMutation(field) && rowShapeOf(field).kind !== 'leaf',
  adjust(read, values) {
    const first = values[0]?.value;
    if (first === null || isError(first)) return values;
    const asked = isToMany(read.field) ? rowsAsked(read, values) : objectAsked(read, values);
    return then(asked, (value) =>
      value !== undefined && fits(values, value) ? [...values, { origin: ARGUMENTS, value }] : values,
    );
  },
};

function objectAsked(read: Read, values: SourceValue[]): unknown {
  const { field, args } = read;
  const { shape, target } = field;
  if (shape.kind === 'abstract') {
    const id = idAskedOf(shape.type.name, field, args);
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
  if (!wrapped) return Object.keys(own).length > 0 ? withEntity(read, target!, own, values) : undefined;
  const inner = withEntity(read, wrapped.target!, fieldsAskedOf(wrapped.target!, field, args), values);
  return then(inner, (fields) => ({ ...own, [wrapped.name]: fields }));
}

function rowsAsked(read: Read, values: SourceValue[]): unknown {
  const { field, args } = read;
  const { shape } = field;
  if (shape.kind === 'list' && (values.length > 0 || shape.item.kind === 'list')) return undefined;
  const [typeName, type] = [rowShapeOf(field).type.name, rowTypeOf(field)];
  const rows = rowsNamedBy(inputsOf(field, args), typeName, type);
  // Any id names an entity. To a back end, another key that no row has finds nothing.
  if (!rows || (read.object.scope.backEnd && type && !rows.every((inputs) => idInput(typeName, inputs))))
    return undefined;
  // Apps send an empty list for a filter that is not set. Only a plain `ids: []` surely asks for nothing.
  if (rows.length === 0 && (shape.kind !== 'list' || !Object.keys(args).some((name) => /ids$/i.test(name))))
    return undefined;
  const found = rows.map((inputs) =>
    type ? withEntity(read, type, fieldsFromInputs(type, inputs), []) : withId(undefined, inputs[0]!.value),
  );
  return then(all(found), (settled) => asRowsOf(field, settled));
}

function hasStatedEntities({ object: { scope } }: Read): boolean {
  return scope.maps.length > 0 || !scope.graph.writes.isEmpty;
}

/** The fields that were asked for, with a pointer to the entity that has them, if one does. */
function withEntity(read: Read, type: ObjectType, asked: Fields, stronger: SourceValue[]): Eventually<Fields> {
  const { scope } = read.object;
  if (!hasStatedEntities(read) && !scope.backEnd) return asked;
  const fields = identifyingFields(type, asked, read.field.owner.isRoot);
  // What a source gives for this very field is the object, unless it leaves open which one that is.
  const isDecided = stronger.some(
    ({ value }) => !isRecord(value) || statedKey(value) !== undefined || fields.some(({ name }) => name in value),
  );
  if (fields.length === 0 || isDecided) return asked;
  const wanted = new Map(fields.map((field) => [field, asked[field.name]]));
  const isRow = scope.backEnd && read.field.shape.kind !== 'abstract' && !isInnerPayloadType(type);
  const stated = hasStatedEntities(read) ? findStatedEntity(read, type, wanted) : undefined;
  const found = then(stated, (entity) => {
    const isLive = entity && !scope.backEnd?.isDeleted(scope, type.name, (entity as { [KEY]: Key })[KEY]);
    return isLive || !isRow ? entity : scope.backEnd.find(scope, type, wanted);
  });
  return then(found, (entity) => ({ ...asked, ...entity }));
}
