import { getNamedType, isLeafType } from 'graphql';
import { type Argument, argumentAt, isInputObject, isListArgument, isNested, skipping } from '../model/Argument';
import { type Filter, isTestedAt } from '../model/Filter';
import type { RowArguments } from '../model/Mutation';
import { pagingArgumentsOf } from '../model/PagingArgument';
import { statedOf } from '../model/stated';
import type { FilterPicker, LookUpCase } from '../model/WritePlan';
import type { Field, ObjectType } from '../schema/ObjectType';
import { fieldLike } from '../schema/spellings';
import { criteriaIn } from './criteria';
import { relationNamedBy } from './foreignKeyNames';
import { idArgumentIn, isScope, saysNothingOfRows } from './mutationArguments';
import { filtersEachRow, givesManyRows, hasStatedFilter, type MutationReading } from './mutations';
import { fieldNamedBy } from './naming';
import { isStatedFilter } from './operators';
import { subjectIdsOf } from './rowArguments';
import { rowInputFrom } from './rowInputs';

/** The picker for a mutation's filters, with the arguments beside them that have a say in which rows it takes. */
export function byFilters(reading: MutationReading, given: RowArguments, isOfBatch: boolean): FilterPicker[] {
  const { field, effect, type } = reading;
  // Inside the input, a `filter` may be a field of the row.
  const filters = given.filters.filter(
    (each) => isStatedFilter(each) || !isNested(each) || !fieldLike(type, each.name),
  );
  if (filters.length === 0) return [];

  const subjectIds = subjectIdsOf(field, { ...given, filters: [] });
  const ids = hasStatedFilter(reading) ? subjectIds : subjectIds.filter(isListArgument);
  const beside = given.values.filter(({ path }) => !ids.some((id) => id.path === path));
  const isBulk = givesManyRows(reading) && !isOfBatch;
  // A delete writes nothing, so beside a stated value to filter by, its other values are tests too.
  const hasPlainFilter = effect === 'delete' && filters.some((each) => !isInputObject(each));
  const narrowing = isBulk ? beside.filter((value) => narrowsFilter(reading, filters, value)) : [];
  const others = hasPlainFilter ? testsAmong(beside) : narrowing;
  const when = lookUpCaseOf(reading, isOfBatch);
  return [
    {
      by: 'filter',
      triggers: filters,
      filter: { subject: { kind: 'row', type }, members: [...filters, ...others] },
      ids,
      limit: isBulk && !hasPlainFilter ? limitOf(field) : undefined,
      lookUp: when && { when, row: rowInputFrom(type, criteriaIn(filters, type)) },
    },
  ];
}

/**
 * Whether an argument beside a bulk mutation's filter has a say in which rows it takes, as `projectId` and `offset` have.
 * One that has, and is not understood, stops the write.
 */
function narrowsFilter(
  { field, effect, type }: MutationReading,
  filters: readonly Argument[],
  value: Argument,
): boolean {
  const { key, name, parent, role } = value;
  const isBeside =
    filters.some((filter) => filter.parent?.path === parent?.path) && isLeafType(getNamedType(value.type));
  if (!isBeside || role || field.defaultArguments[key] !== undefined || saysNothingOfRows(value)) return false;
  const paging = pagingArgumentsOf(field).find(({ path }) => path.join('.') === value.path);
  if (paging) return paging.role !== 'limit';
  if (fieldNamedBy(type, name) ?? relationNamedBy(type, name)) return effect === 'delete';
  const filter: Filter = { subject: { kind: 'row', type }, members: [value] };
  return idArgumentIn(value).some((id) => !isScope(id)) || isTestedAt(filter, value.path) === true;
}

function limitOf(mutation: Field): Argument | undefined {
  const limit = pagingArgumentsOf(mutation).find(({ role }) => role === 'limit');
  // In an update, `count` and `size` are as likely to be values.
  return limit && /^(limit|first|take)$/.test(limit.path.join('.')) ? argumentAt(mutation, limit.path[0]!) : undefined;
}

function lookUpCaseOf(reading: MutationReading, isOfBatch: boolean): LookUpCase | undefined {
  if (givesManyRows(reading)) return isOfBatch ? 'one test is of a unique field' : undefined;
  return filtersEachRow(reading) && statedOf(reading.field)?.many !== false
    ? 'the only test is of a unique field'
    : 'always';
}

/** `deleteTasks(done: true)` */
export function byValuesAsFilter(type: ObjectType, { values }: RowArguments): FilterPicker {
  const members = testsAmong(values);
  return {
    by: 'filter',
    triggers: members,
    filter: { subject: { kind: 'row', type }, members },
    ids: [],
    limit: undefined,
    lookUp: undefined,
  };
}

/** An input object is no test. A null for one can be, as `assignee: null` is. */
function testsAmong(values: readonly Argument[]): Argument[] {
  return values
    .filter(({ name }) => name !== 'clientMutationId')
    .map((value) => (isInputObject(value) ? skipping('all but null', value) : value));
}
