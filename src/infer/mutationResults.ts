import { getNamedType } from 'graphql';
import {
  type Field,
  innermost,
  type ObjectType,
  objectTypeNamed,
  objectTypeOf,
  type Shape,
} from '../schema/ObjectType';
import { type Fields, isList, isRecord, toList } from '../support/values';
import { fieldsFromInputs, forAnyMember, idInput, isIdScalar } from './fromInputs';
import { type Input, inputsOf, itemsOf, leafTypeOf, statedRoleOf } from './inputs';
import { idFieldOf, type Key, keyAs } from './keys';
import { type Change, changeIn, changesOfRows, inputsAbout } from './mutationInputs';
import { nameOfMutation, replacesRelations } from './mutationKinds';
import { bare, fieldLike, singularsOf } from './names';
import { isPayloadType } from './outcomes';
import { aboutRow } from './parts';
import { edgesOfPayload, isChangedId, isCount, subjectOf } from './payloads';
import { hasTables } from './stated';

/** A mutation as it was asked for. */
export interface MutationAsked {
  field: Field;
  args: Fields;
  /** How many rows a filter is taken to pick. */
  listLength: number;
  changed?: ChangedRows;
}

/** The rows that a mutation really changes, where that is known. Each holds its key and its new values. */
export interface ChangedRows {
  type: ObjectType;
  rows: Fields[];
  keys: Key[];
  /** A pointer to what they are part of, for a result that gives that instead. */
  owner?: Fields;
}

/** What a mutation's arguments say of its result: its input comes back, and ids and counts agree with it. */
export function resultOfMutation(mutation: MutationAsked): unknown {
  const { field, args } = mutation;
  const subject = field.target && subjectOf(field.target, field);
  const { type } = innermost((subject ?? field).shape);
  const change = changeIn(inputsOf(field, args), objectTypeNamed(field.owner.schema, type.name) ?? type);
  if (innermost(field.shape).kind !== 'leaf') return valueOf(mutation, field.shape, change, true);
  const { kind } = nameOfMutation(field);
  const isId = isIdScalar(innermost(field.shape).type);
  const ids = changedIds(mutation, change, field);
  if (isId) return ids;
  const isNumber = innermost(field.shape).type.name === 'Int';
  // A bulk mutation's number is a count, and a delete's text or number is the id if the id has that type.
  const idValue = idInputOf(field, change)?.value;
  const isOfMany =
    (kind && idValue === undefined) || (mutation.changed && hasTables(field.owner.schema) && isList(idValue));
  if (isNumber && field.shape.kind === 'leaf' && isOfMany) return countOf(mutation, change);
  const idType = idInputOf(field, change)?.type;
  return kind === 'delete' && idType && getNamedType(idType) === innermost(field.shape).type ? ids : undefined;
}

function valueOf(mutation: MutationAsked, shape: Shape, change: Change, isOutermost = false): unknown {
  const { changed, field } = mutation;
  if (shape.kind === 'leaf') return undefined;
  if (shape.kind === 'object')
    return fieldsOfResult(mutation, objectTypeOf(field.owner.schema, shape.type), change, isOutermost);
  if (shape.kind === 'abstract') {
    const id = idInput(shape.type.name, inputsAbout(change, undefined))?.value;
    return forAnyMember(changed ? undefined : id, (member) => fieldsOfResult(mutation, member, change, isOutermost));
  }
  const { item } = shape;
  if (item.kind === 'list' || item.kind === 'leaf') return undefined;
  const type = item.kind === 'object' ? objectTypeOf(field.owner.schema, item.type) : undefined;
  if (changed && type === changed.type) return changed.rows;
  const rows = changesOfRows(change, type ?? item.type, nameOfMutation(field).kind !== undefined);
  const part = (index: number): MutationAsked =>
    changed && rows?.length === changed.rows.length
      ? { ...mutation, changed: { ...changed, rows: [changed.rows[index]!], keys: [changed.keys[index]!] } }
      : mutation;
  if (rows) return rows.map((row, index) => valueOf(part(index), item, row, true));
  if (change.filters.length === 0) return undefined;
  return Array.from({ length: mutation.listLength }, () => valueOf(mutation, item, change));
}

function fieldsOfResult(
  mutation: MutationAsked,
  type: ObjectType,
  change: Change,
  mayBePayload: boolean,
): Fields | undefined {
  const { field, changed } = mutation;
  if (type === changed?.type) return changed.rows[0];
  const fields = fieldsOfChange(field, type, change);
  if (changed?.owner?.__typename === type.name && !(idFieldOf(type)!.name in fields))
    return { ...fields, ...changed.owner };
  if (!mayBePayload || !isPayloadType(type)) return fields;

  const subject = subjectOf(type, field);
  const about = subject && valueOf(mutation, subject.shape, change);
  if (subject && about !== undefined) {
    const byName = fields[subject.name];
    fields[subject.name] =
      isRecord(about) && isRecord(byName) && !changed ? { ...about, ...byName } : changed ? about : (byName ?? about);
  }
  for (const { edge, node } of edgesOfPayload(type, field)) {
    if (edge !== subject) fields[edge.name] ??= { node: fieldsOfResult(mutation, node, change, false) };
  }
  for (const leaf of type.fields) {
    const isOwnId = changed && leaf === idFieldOf(type);
    if (isChangedId(leaf) || isOwnId) fields[leaf.name] ??= changedIds(mutation, change, leaf);
    else if (isCount(leaf) && subject?.shape.kind !== 'list') fields[leaf.name] ??= countOf(mutation, change);
  }
  return fields;
}

/** What a change says of the fields of one type. */
export function fieldsOfChange(mutation: Field, type: ObjectType, change: Change): Fields {
  const isRelationByIds = (input: Input): boolean => {
    const field = fieldLike(type, input.name);
    return Boolean(itemsOf(input)?.every(leafTypeOf)) && !(field && innermost(field.shape).kind === 'leaf');
  };
  const keepsAll = replacesRelations(mutation) || !idFieldOf(type);
  return fieldsFromInputs(
    type,
    inputsAbout(aboutRow(mutation, type, change), type).filter((input) => keepsAll || !isRelationByIds(input)),
  );
}

/** The input that names what a mutation acts on: `postId` for `deletePost`, else `id`, else `ids`. */
export function idInputOf(mutation: Field, change: Change): Input | undefined {
  const { noun } = nameOfMutation(mutation);
  const inputs = inputsAbout(change, undefined).filter(({ value }) => value !== null);
  const stems = [...noun.flatMap((_word, start) => singularsOf(noun.slice(start).join(''))), ''];
  const names = stems.flatMap((stem) => [`${stem}id`, `${stem}ids`]);
  const stated = inputs.find((input) => statedRoleOf(input) === 'id');
  const found = names.flatMap((name) => inputs.filter((input) => bare(input.name) === name));
  return stated ?? found.find(({ path }) => !path.includes('.')) ?? found[0];
}

function changedIds({ field, changed }: MutationAsked, change: Change, leaf: Field): unknown {
  const { kind } = nameOfMutation(field);
  const input = idInputOf(field, change);
  // The id that is passed to a copy, or beside the input of a create, is that of something else.
  const isAnother = kind === 'copy' || (kind === 'create' && !input?.path.includes('.'));
  const keys = changed?.keys ?? (input && !isAnother ? toList(input.value) : undefined);
  const held = keys?.map((key) => keyAs(leaf, key));
  if (!held || held.includes(undefined)) return undefined;
  return leaf.shape.kind === 'list' ? held : held[0];
}

function countOf({ field, changed }: MutationAsked, change: Change): number | undefined {
  if (changed) return changed.rows.length;
  const id = idInputOf(field, change);
  const rows = changesOfRows(change, { name: nameOfMutation(field).noun.join('_') }, true);
  return rows?.length ?? (id && toList(id.value).length);
}
