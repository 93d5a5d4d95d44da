import { getNamedType, isInputObjectType } from 'graphql';
import type { ObjectType } from '../schema/ObjectType';
import { wordsOf } from '../support/values';
import { fieldsOf, type Input, itemsOf } from './inputs';
import { ID_FIELDS } from './keys';
import { criteriaIn, rowsNamedBy } from './lookUps';
import { bare, fieldLike, mentions, namesOf, singularsOf } from './names';
import { FILTER_NAMES } from './operators';
import { rowShapeOf } from './pages';

/** Input objects that hold the values of a row. So does one that is named after the row's type. */
const VALUE_OBJECTS = namesOf(
  'input patch data set values attributes fields record object changes update create params payload',
);

/** Lists that hold one input for each row. So does one that is named after the rows' type. */
const ROW_LISTS = namesOf('input inputs data objects records items values updates patches entries rows');

/** Hasura's arguments that change a value, or that say what to do on a conflict, and so are no values. */
const NOT_VALUES = /^_(?!set$|id$)|^on_?conflict$/i;

/** What a mutation asks for one row, or for all rows that its filter picks. */
export interface Change {
  /** The values, from every depth at which APIs put them, strongest first. */
  values: Input[];
  /** Such as `where` or `pk_columns`. */
  filters: Input[];
}

/** The type that a mutation's inputs are read for. A union or interface has only its name. */
export type RowType = ObjectType | { name: string };

const objectTypeIn = (type: RowType): ObjectType | undefined => ('fieldNames' in type ? type : undefined);

export function changeIn(inputs: readonly Input[], type: RowType, outer?: Change): Change {
  const change: Change = { values: [], filters: [] };
  for (let level = inputs, depth = 0; level.length > 0; depth++) {
    const deeper: Input[] = [];
    for (const input of level) {
      const { name } = input;
      const inner = fieldsOf(input);
      const isFilter = inner && FILTER_NAMES.has(bare(name));
      if (isFilter) change.filters.push(input);
      // A type may have a field named `filter`.
      if (!isFilter || depth > 0) change.values.push(input);
      if (!inner || isFilter || NOT_VALUES.test(name)) continue;
      if (VALUE_OBJECTS.has(bare(name)) || isNamedAfter(name, type.name)) deeper.push(...inner);
      else if (depth === 0 && !outer)
        deeper.push(...inner.filter((each) => !isAboutOther(input, each, objectTypeIn(type))));
    }
    level = deeper;
  }
  return {
    values: [...change.values, ...(outer?.values ?? [])],
    filters: [...change.filters, ...(outer?.filters ?? [])],
  };
}

/** The `name` in `updateUser(address: { name })` is the address's, and the `id` in `createEvent(account: { id })` the account's. */
function isAboutOther(object: Input, member: Input, type: ObjectType | undefined): boolean {
  const field = type && fieldLike(type, object.name);
  const part = field && rowShapeOf(field).type;
  if (part && 'getFields' in part)
    return Object.keys(part.getFields()).some((name) => bare(name) === bare(member.name));
  const inputName = getNamedType(object.type).name;
  return (
    type !== undefined &&
    /reference/i.test(inputName) &&
    !type.names.some((name) => mentions(inputName, name) || mentions(object.name, name))
  );
}

function isNamedAfter(name: string, typeName: string): boolean {
  const stem = bare(name).replace(/(input|patch|data|attributes)$/, '');
  return singularsOf(stem).some((each) => each === bare(typeName) || each === wordsOf(typeName).at(-1));
}

/** Everything that a change says of its row. What it sets comes before what it picked the row by. */
export function inputsAbout({ values, filters }: Change, type: ObjectType | undefined): Input[] {
  return [...values, ...criteriaIn(filters, type)];
}

/** The list that has one input for each row. Where it is sure to be a bulk mutation, its only list will do. */
export function rowListIn({ values }: Change, rowType: RowType, isSure: boolean): Input | undefined {
  const type = objectTypeIn(rowType);
  const lists = values.filter(
    (input) => itemsOf(input)?.every(fieldsOf) && isInputObjectType(getNamedType(input.type)),
  );
  const isOwnField = ({ name }: Input): boolean => Boolean(type && fieldLike(type, name));
  return (
    lists.find(
      (input) => (ROW_LISTS.has(bare(input.name)) && !isOwnField(input)) || isNamedAfter(input.name, rowType.name),
    ) ?? (isSure && lists.length === 1 && !isOwnField(lists[0]!) ? lists[0] : undefined)
  );
}

/** One change for each row of a bulk mutation: from a list of inputs, or from a list of keys. */
export function changesOfRows(change: Change, rowType: RowType, isSure = false): Change[] | undefined {
  const list = rowListIn(change, rowType, isSure);
  const shared = {
    ...change,
    values: change.values.filter((input) => input !== list && !ID_FIELDS.includes(input.name)),
  };
  if (list) return itemsOf(list)!.map((item) => changeIn(fieldsOf(item)!, rowType, shared));
  const keys = rowsNamedBy([...change.values, ...change.filters], rowType.name, objectTypeIn(rowType));
  return keys?.map((key) => ({ ...shared, values: [...key, ...shared.values] }));
}
