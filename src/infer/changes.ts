import { getNamedType, isNonNullType } from 'graphql';
import type { Field, ObjectType } from '../schema/ObjectType';
import { type Fields, isList, spaced, toList, wordsOf } from '../support/values';
import { singletonOf } from './collections';
import type { Condition } from './conditions';
import { filterOf } from './filters';
import { relationNamedBy } from './foreignKeys';
import { fieldNamedBy, fieldsFromInputs, fieldsOfRowIn, idInput, isIdScalar } from './fromInputs';
import { fieldsOf, type Input, inputsOf, itemsOf } from './inputs';
import { idFieldOf, isKey, isUnique, type Key, keyAs, keyFieldOf, withId } from './keys';
import type { Link } from './links';
import { conjunctsOf } from './listRequests';
import { criteriaIn, identifyingFields } from './lookUps';
import { type Change, changeIn, changesOfRows, inputsAbout } from './mutationInputs';
import { fieldsOfChange, idInputOf } from './mutationResults';
import type { Mutation } from './mutations';
import { bare, fieldLike, mentions, tableOf } from './names';
import { isToMany, rowTypeOf } from './pages';
import { aboutRow } from './parts';
import { hasTables } from './stated';

/** How a mutation picks its rows. */
export type RowPicker =
  | { by: 'id'; id: Key }
  | { by: 'values'; values: Map<Field, unknown> }
  | { by: 'filter'; condition: Condition | undefined }
  /** The one row of its type that the app has, such as `me`. */
  | { by: 'singleton'; field: Field };

/** What a call of a mutation asks for one row, or for all the rows that a filter picks. */
export interface RowChange {
  picker: RowPicker | undefined;
  values: Fields;
  increments: [Field, number][];
  links: Links[];
  /** The other ids in the input, by input name, one of which may be the parent's. */
  otherIds: [name: string, id: string][];
}

/** The rows that are to join a list, and the ids of those that are to leave it. */
export interface Links {
  field: Field;
  added: readonly unknown[];
  removed: readonly unknown[];
  /** No argument names the row, so it is `me` that joins or leaves. */
  me?: 'added' | 'removed';
}

const linkingOf = tableOf({ added: 'connect create data add', removed: 'disconnect remove' });

export function rowChangesOf(field: Field, mutation: Mutation, args: Fields): RowChange[] {
  const { effect, type, isBulk, link } = mutation;
  if (link) return linkChangesOf(field, link, effect === 'link' ? 'added' : 'removed', args);
  const whole = aboutRow(field, type, changeIn(inputsOf(field, args), type));
  const isByFilter = whole.filters.length > 0 && effect !== 'insert';
  const ids = effect === 'insert' ? undefined : idInputOf(field, whole);
  const byIds = (): Change[] | undefined =>
    ids &&
    itemsOf(ids)?.map((id) => ({
      ...whole,
      values: [{ ...id, name: 'id' }, ...whole.values.filter(({ name }) => name !== ids.name && name !== 'id')],
    }));
  const namesMany = mutation.isWhole && ids !== undefined && mutation.pickedBy.includes(ids.path);
  const changes = isByFilter
    ? undefined
    : isBulk
      ? (changesOfRows(whole, type, true) ?? byIds())
      : namesMany
        ? byIds()
        : undefined;
  return (changes ?? [whole]).map((change) => {
    const links = effect === 'insert' ? [] : linksIn(change, type);
    const { [idFieldOf(type)?.name ?? '']: _id, ...values } = fieldsOfChange(field, type, { ...change, filters: [] });
    for (const link of links) delete values[link.field.name];
    const id = idIn(field, mutation, change);
    if (hasTables(type.schema)) applyDisconnects(values, change, type);
    return {
      picker:
        id !== undefined
          ? { by: 'id', id }
          : effect === 'insert'
            ? conflictPickerIn(type, whole, values)
            : otherPickerIn(mutation, change, changes !== undefined),
      values: effect === 'delete' ? {} : { ...values, ...mutation.set },
      increments: incrementsIn(change, type),
      links,
      otherIds: otherIdsIn(change, type),
    };
  });
}

function linkChangesOf(mutation: Field, link: Link, linking: 'added' | 'removed', args: Fields): RowChange[] {
  const { field } = link;
  const { values } = changeIn(inputsOf(mutation, args), field.owner);
  const keysAt = (path: string): Key[] => toList(values.find((input) => input.path === path)?.value).filter(isKey);
  const rows = link.rows === undefined ? undefined : keysAt(link.rows);
  const isCleared = !isToMany(field) && (rows ? rows.length === 0 : linking === 'removed');
  const links: Links = {
    field,
    added: [],
    removed: [],
    ...(rows ? { [linking]: rows.map((id) => withId(rowTypeOf(field), id) ?? id) } : { me: linking }),
  };
  const change = {
    values: isCleared && field.isNullable ? { [field.name]: null } : {},
    links: isCleared ? [] : [links],
    increments: [],
    otherIds: [],
  };
  if (link.owner !== undefined)
    return keysAt(link.owner).map((id) => ({
      ...change,
      picker: { by: 'id', id: keyAs(keyFieldOf(field.owner) ?? field, id) ?? id },
    }));
  const singleton = singletonOf(field.owner);
  return [{ ...change, picker: singleton && { by: 'singleton', field: singleton } }];
}

/** Hasura's `on_conflict` makes an insert an upsert, by the fields that its constraint is named for. */
function conflictPickerIn(type: ObjectType, { values }: Change, row: Fields): RowPicker | undefined {
  const conflict = hasTables(type.schema) ? values.find(({ name }) => bare(name) === 'onconflict') : undefined;
  const constraint = conflict && fieldsOf(conflict)?.find(({ name }) => name === 'constraint');
  const names = constraint ? Object.keys(row).filter((name) => mentions(String(constraint.value), name)) : [];
  const fields = names.map((name) => type.field(name)!).filter(({ shape }) => shape.kind === 'leaf');
  return fields.length > 0
    ? { by: 'values', values: new Map(fields.map((each) => [each, row[each.name]])) }
    : undefined;
}

/** `owner: { disconnect: true }` takes the owner away, unless another is connected. `{ disconnect: false }` does nothing. */
function applyDisconnects(values: Fields, change: Change, type: ObjectType): void {
  for (const input of change.values) {
    const [field, inner] = [fieldLike(type, input.name), fieldsOf(input)];
    if (!field?.target || isToMany(field) || !inner?.every(({ name, value }) => linkingOf(name) ?? value === null))
      continue;
    const linkings = inner.filter(({ value }) => value).map(({ name }) => linkingOf(name));
    if (linkings.includes('added')) continue;
    if (linkings.length > 0 && field.isNullable) values[field.name] = null;
    else delete values[field.name];
  }
}

function idIn(mutation: Field, { effect, type, isWhole, isBulk }: Mutation, change: Change): Key | undefined {
  const idField = keyFieldOf(type);
  if (!idField) return undefined;
  const own =
    isBulk && effect !== 'insert'
      ? { ...change, filters: change.filters.filter(({ name }) => bare(name) === 'pkcolumns') }
      : change;
  const inputs = inputsAbout(own, type);
  // Beside the input of a create, a bare `id` is the parent's.
  if (effect === 'insert')
    return keyAs(
      idField,
      inputs.find(
        ({ name, path }) => name === idField.name && (path.includes('.') || inputs.every((each) => !fieldsOf(each))),
      )?.value,
    );
  const byNoun = isWhole ? idInputOf(mutation, own) : undefined;
  const isOfOther =
    byNoun && byNoun.name !== idField.name && (relationNamedBy(type, byNoun.name) ?? isList(byNoun.value));
  return keyAs(idField, ((isOfOther ? undefined : byNoun) ?? idInput(type.name, inputs))?.value);
}

/** By a filter, by another unique field, or as the one entity of its type that the app has. */
function otherPickerIn(
  { field: mutation, effect, type, isBulk, pickedBy, set }: Mutation,
  change: Change,
  isOneOfList: boolean,
): RowPicker | undefined {
  const { values } = change;
  const filters = change.filters.filter(({ name, path }) => !path.includes('.') || !fieldLike(type, name));
  const byFilter = (inputs: readonly Input[]): RowPicker | undefined => {
    const { condition, ignored } = filterOf(type, inputs, undefined, true);
    // With part of the filter left out, it would hit rows that were not meant.
    return ignored.length > 0 ? undefined : { by: 'filter', condition };
  };
  if (filters.length > 0 && ((isBulk && !isOneOfList) || !isOnlyEqualities(filters, type, isBulk)))
    return byFilter(filters);
  if (filters.length === 0 && isBulk && !isOneOfList && effect === 'delete') {
    const tests = values.filter((input) => !fieldsOf(input) && input.name !== 'clientMutationId');
    return tests.length > 0 ? byFilter(tests) : undefined;
  }
  // `markAllAsRead`
  if (set && pickedBy.length === 0 && wordsOf(mutation.name).includes('all')) return byFilter([]);
  const criteria = filters.length > 0 ? criteriaIn(filters, type) : values;
  const asked = fieldsFromInputs(type, criteria);
  const id = asked[idFieldOf(type)?.name ?? ''];
  if (isKey(id)) return { by: 'id', id };
  const leaves = identifyingFields(type, asked, true);
  // Among the new values of an update, only one that is required, or passed on its own, can be what picks the row.
  const picksRow = (field: Field): boolean =>
    criteria.some(
      ({ name, path, type: given }) =>
        fieldNamedBy(type, name) === field && (!path.includes('.') || isNonNullType(given)),
    );
  const isOnlyKeys = filters.length > 0 || effect === 'delete';
  const singleton = effect === 'update' && filters.length === 0 ? singletonOf(type) : undefined;
  // In a table, a name picks the row where nothing else can.
  const canPick = (field: Field): boolean =>
    isUnique(field) || (hasTables(type.schema) && pickedBy.length === 0 && /^(name|title)$/.test(field.name));
  const fields = isOnlyKeys ? leaves : singleton ? [] : leaves.filter((field) => canPick(field) && picksRow(field));
  if (fields.length > 0) return { by: 'values', values: new Map(fields.map((field) => [field, asked[field.name]])) };
  return isBulk && filters.length > 0 ? byFilter(filters) : singleton && { by: 'singleton', field: singleton };
}

/** Whether a filter is no more than values to look one row up by. In a bulk mutation, that takes a unique one. */
function isOnlyEqualities(filters: readonly Input[], type: ObjectType, needsUnique: boolean): boolean {
  const tests = conjunctsOf(filterOf(type, filters).condition);
  const equal = tests.filter((test) => test.kind === 'leaf' && test.operator === 'equals');
  return (
    equal.length === tests.length &&
    (!needsUnique || tests.some((test) => test.kind === 'leaf' && isUnique(test.field)))
  );
}

/** `tags: { connect, disconnect }` changes a list, where `tags: { set }` replaces it. */
function linksIn({ values }: Change, type: ObjectType): Links[] {
  return values.flatMap((input) => {
    const [field, inner] = [fieldLike(type, input.name), fieldsOf(input) ?? linkingsListedIn(type, input)];
    const rowType = field && isToMany(field) ? rowTypeOf(field) : undefined;
    if (
      !rowType ||
      !inner.some(({ name }) => linkingOf(name)) ||
      inner.some(({ name, value }) => name === 'set' && value !== null)
    )
      return [];
    const rowsThat = (linking: string): unknown[] =>
      inner
        .filter(({ name, value }) => linkingOf(name) === linking && value !== null)
        .flatMap((each) => itemsOf(each) ?? [each])
        .map((item) => (fieldsOf(item) ? fieldsOfRowIn(rowType, fieldsOf(item)!) : withId(rowType, item.value)))
        .filter(Boolean);
    return [{ field: field!, added: rowsThat('added'), removed: rowsThat('removed') }];
  });
}

/** For a table, `tags: [{ connect }, { disconnect }]` is the same as those in one object. */
function linkingsListedIn({ schema }: ObjectType, input: Input): Input[] {
  const inner = hasTables(schema) ? (itemsOf(input)?.flatMap((item) => fieldsOf(item) ?? []) ?? []) : [];
  return inner.some(({ name }) => /^(dis)?connect$/.test(name)) ? inner : [];
}

function otherIdsIn({ values }: Change, type: ObjectType): RowChange['otherIds'] {
  return values
    .filter(({ name, value }) => isKey(value) && name !== idFieldOf(type)?.name)
    .filter(({ name, type: given }) => isIdScalar(getNamedType(given)) || /. id$/.test(spaced(name)))
    .map(({ name, value }) => [name, String(value)]);
}

/** Hasura's `_inc: { stock: 1 }`, and Prisma's `stock: { increment: 1 }`. */
function incrementsIn(change: Change, type: ObjectType): [Field, number][] {
  return change.values.flatMap((input) =>
    (fieldsOf(input) ?? []).flatMap(({ name, value }): [Field, number][] => {
      const sign = input.name === '_inc' || name === 'increment' ? 1 : name === 'decrement' ? -1 : 0;
      const field = sign === 0 ? undefined : fieldLike(type, input.name === '_inc' ? name : input.name);
      return field && typeof value === 'number' ? [[field, sign * value]] : [];
    }),
  );
}
