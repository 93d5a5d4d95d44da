import { getNamedType, isInputObjectType } from 'graphql';
import type { ObjectType } from '../schema/ObjectType';
import { wordsOf } from '../support/values';
import { fieldsOf, type Input, itemsOf } from './inputs';
import { ID_FIELDS } from './keys';
import { criteriaIn, rowsNamedBy } from './lookUps';
import { bare, fieldLike, namesOf, singularsOf } from './names';
import { FILTER_NAMES } from './operators';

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

export function changeIn(inputs: readonly Input[], typeName: string, outer?: Change): Change {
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
      const holdsValues = (depth === 0 && !outer) || VALUE_OBJECTS.has(bare(name)) || isNamedAfter(name, typeName);
      if (inner && !isFilter && holdsValues && !NOT_VALUES.test(name)) deeper.push(...inner);
    }
    level = deeper;
  }
  return {
    values: [...change.values, ...(outer?.values ?? [])],
    filters: [...change.filters, ...(outer?.filters ?? [])],
  };
}

function isNamedAfter(name: string, typeName: string): boolean {
  const stem = bare(name).replace(/(input|patch|data|attributes)$/, '');
  return singularsOf(stem).some((each) => each === bare(typeName) || each === wordsOf(typeName).at(-1));
}

/** Everything that a change says of its row. What it sets comes before what it picked the row by. */
export function inputsAbout({ values, filters }: Change, type: ObjectType | undefined): Input[] {
  return [...values, ...criteriaIn(filters, type)];
}

/** One change for each row of a bulk mutation: from a list of inputs, or from a list of keys. */
export function changesOfRows(
  change: Change,
  typeName: string,
  type: ObjectType | undefined,
  isSure = false,
): Change[] | undefined {
  const lists = change.values.filter(
    (input) => itemsOf(input)?.every(fieldsOf) && isInputObjectType(getNamedType(input.type)),
  );
  const isOwnField = ({ name }: Input): boolean => Boolean(type && fieldLike(type, name));
  const list =
    lists.find(
      (input) => (ROW_LISTS.has(bare(input.name)) && !isOwnField(input)) || isNamedAfter(input.name, typeName),
    ) ?? (isSure && lists.length === 1 && !isOwnField(lists[0]!) ? lists[0] : undefined);
  const shared = {
    ...change,
    values: change.values.filter((input) => input !== list && !ID_FIELDS.includes(input.name)),
  };
  if (list) return itemsOf(list)!.map((item) => changeIn(fieldsOf(item)!, typeName, shared));
  const keys = rowsNamedBy([...change.values, ...change.filters], typeName, type);
  return keys?.map((key) => ({ ...shared, values: [...key, ...shared.values] }));
}
