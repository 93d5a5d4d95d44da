import { rowsIn } from '../../data/lists/pagedField';
import type { MockObject, Read, ValueSwap } from '../../data/model';
import type { Origin } from '../../data/origins';
import { objectsIn } from '../../data/pointers';
import { readOf, selectionsOf } from '../../data/selection';
import { sampleOf } from '../../generate/momentIn';
import {
  type Aggregate,
  aggregateAt,
  aggregatedBy,
  type AggregateFunction,
  groupArgumentsOf,
  groupSelectorOf,
  isAggregate,
  isOfPageOnly,
  listCountedIn,
} from '../../model/Aggregate';
import { itemOf } from '../../model/Argument';
import { rowFilterOf } from '../../model/Filter';
import { pageGivenBy, rowTypeOf } from '../../model/PageType';
import { isTenant } from '../../model/Singleton';
import { statedFor, statedOfType } from '../../model/stated';
import { tableOfType } from '../../model/TableType';
import { conditionOfValues } from '../../query/conditionOfValues';
import { filterAsked } from '../../query/filterAsked';
import { withoutPaging } from '../../query/pageAsked';
import { Passed } from '../../query/Passed';
import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { fieldsSelectedBy } from '../../schema/selections';
import { fieldLike } from '../../schema/spellings';
import { isSingleton } from '../../store/byPosition/membership';
import { rowsThatSatisfy } from '../../store/findRows';
import { comparerOf, valueAt } from '../../store/matching';
import { objectsOf } from '../../store/tables/findInTables';
import { rowsOfOwner } from '../../store/tables/listsOfTables';
import { tablesOf } from '../../store/tables/state';
import { cached } from '../../support/BoundedCache';
import { all, type Eventually, then } from '../../support/eventually';
import { once } from '../../support/once';
import { canonicalJson, type Fields, isList, own, toList } from '../../support/values';
import { countOf } from '../counts';

const AGGREGATE: Origin = { tier: 'generated', name: 'the rows that it is an aggregate of' };

const FROM = { skip: 'resolvers' } as const;

/** On the value of one group: its rows, and the fields that they share. */
const GROUP = Symbol('group');

interface Group {
  type: ObjectType;
  rows: Eventually<MockObject[]>;
  by: Field[];
}

/** Counts, sums, averages, least and greatest values, in all or by group. */
export const aggregates: ValueSwap = {
  generated(read) {
    const { field } = read;
    const { kind } = innermost(field.shape);
    const value =
      kind === 'leaf'
        ? valueOfLeaf(read)
        : field.shape.kind === 'list' && isAggregate(field)
          ? groupsOf(read)
          : undefined;
    return then(value, (settled) => (settled === undefined ? undefined : { origin: AGGREGATE, value: settled }));
  },
};

function valueOfLeaf(read: Read): unknown {
  if (aggregatedBy(read.field)) return then(groupOf(read)?.rows, (rows) => rows?.length);
  const { reachedBy } = read.object;
  const list = reachedBy && listCountedIn(reachedBy.field, read.field);
  if (list) return countOf(read, list, reachedBy.object);
  const path = [read.field];
  for (
    let holder = read.object;
    holder.reachedBy && !tableOfType(holder.type) && path.length < 4;
    holder = holder.reachedBy.object
  ) {
    const own = holder.nested.map(({ values }) => (values as { [GROUP]?: Group })[GROUP]).find(Boolean);
    const group = own ?? (isAggregate(holder.reachedBy.field) ? groupsOfHolders(holder) : undefined);
    const aggregate = group && aggregateAt(group.type, path);
    if (aggregate?.name === 'keys' && read.field.shape.kind === 'leaf' && statedFor(read.field, 'compute'))
      return then(group!.rows, (rows) => valuesOfGroup(rows, group!.by));
    if (aggregate)
      return then(group.rows, (rows) => then(compute(aggregate, rows, group.by), (value) => asLeaf(read.field, value)));
    path.unshift(holder.reachedBy.field);
  }
  return undefined;
}

const groupsOfHolders = once((holder: MockObject) => groupOf(holder.reachedBy!));

/** The rows that an aggregate's field is about: those of the page that it is in, or of the table that it names. */
function groupOf({ object: owner, field, args }: Read): Group | undefined {
  const { scope, reachedBy } = owner;
  const list = reachedBy && pageGivenBy(reachedBy.field) ? reachedBy : undefined;
  if (list) {
    const type = isAggregate(field) ? rowTypeOf(list.field) : undefined;

    const listArgs = isOfPageOnly(field) ? owner.args : withoutPaging(list.field, owner.args);
    const read = (): unknown =>
      scope.readField(readOf(list.object, list.field, { ...FROM, args: listArgs, isInternal: true }));
    return type && { type, by: [], rows: then(read(), (page) => then(rowsIn(page, FROM), objectsIn)) };
  }
  const { type, where = {} } = aggregatedBy(field) ?? {};
  if (!type) return undefined;
  const [tables, table] = [tablesOf(scope), tableOfType(owner.type)];
  const linked =
    table && !isTenant(table) ? rowsOfOwner(scope, table, owner.key, type)?.map(({ key }) => key) : undefined;
  const keys =
    linked ??
    (owner.type.isRoot || (table ? isTenant(table) : isSingleton(owner)) ? tables.table(type).all() : undefined);
  if (!keys || (scope.settings.edge === 'empty' && field.shape.kind === 'leaf')) return undefined;
  const of = [
    ...toList(filterAsked(rowFilterOf(field, type), new Passed(args)).condition ?? []),
    conditionOfValues(type, where),
  ];
  const objects = objectsOf(
    scope,
    type,
    keys.filter((key) => tables.has(type, key)),
  );
  return { type, by: [], rows: then(objects, (rows) => rowsThatSatisfy(rows, { kind: 'all', of })) };
}

function groupsOf(read: Read): unknown {
  const whole = groupOf(read);
  if (!whole) return undefined;
  const { type } = whole;
  const asked = groupsAskedOf(type, read.field, read.args);
  const by = asked.length > 0 ? asked : groupsSelected(read, type);
  return then(whole.rows, (rows) =>
    then(all(rows.map((row) => all(by.map((field) => valueAt(row, [field], FROM))))), (keys) => {
      const groups = new Map<string, MockObject[]>(by.length === 0 ? [['[]', []]] : []);
      rows.forEach((row, index) => cached(groups, canonicalJson(keys[index]), () => []).push(row));
      return [...groups.values()].map((each) => ({ [GROUP]: { type, rows: each, by } }));
    }),
  );
}

/** The fields that a list of aggregates is asked to be grouped by. */
function groupsAskedOf(type: ObjectType, field: Field, args: Fields): Field[] {
  const passed = new Passed(args);
  const argument = passed.first(groupArgumentsOf(field));
  if (!argument) return [];
  const names = passed.each(argument).map((item) => item.wireValue(itemOf(argument) ?? argument));
  const fieldOf = (name: string): Field | undefined =>
    type.field(own(statedOfType(type).sorts ?? {}, name) ?? '') ?? fieldLike(type, name);
  return names.flatMap((name) => (typeof name === 'string' && fieldOf(name)) || []);
}

/** Where no argument says what to group by, the fields that are selected under `groupBy` do. */
function groupsSelected({ field, info }: Read, type: ObjectType): Field[] {
  const holder = groupSelectorOf(field);
  const sets = holder ? selectionsOf(info, holder).map(({ selectionSet }) => selectionSet) : [];
  return fieldsSelectedBy(sets, (name) => info!.fragments[name]).flatMap(({ name }) => type.field(name.value) ?? []);
}

/** What the rows of a group share, as one JSON object. */
function valuesOfGroup([row]: MockObject[], by: Field[]): unknown {
  const entries = by.map((field) => then(valueAt(row!, [field], FROM), (value) => [field.name, value] as const));
  return then(all(entries), (settled) => Object.fromEntries(settled));
}

const total = (values: unknown[]): number => values.reduce((sum: number, value) => sum + Number(value), 0);

/** Each function of a field's values, of which none is null. */
const FUNCTIONS: Record<Exclude<AggregateFunction, 'keys'>, (values: unknown[], field: Field) => unknown> = {
  count: (values) => values.length,
  distinctCount: (values) => new Set(values).size,
  sum: (values) => (values.length > 0 ? Number(total(values).toPrecision(15)) : null),
  average: (values) => (values.length > 0 ? total(values) / values.length : null),
  least: (values, field) => [...values].sort(comparerOf(field))[0] ?? null,
  greatest: (values, field) => [...values].sort(comparerOf(field)).at(-1) ?? null,
  group: (values) => values[0] ?? null,
};

function compute({ name, of }: Aggregate, rows: MockObject[], by: Field[]): unknown {
  if (name === 'keys') return all(by.map((field) => then(valueAt(rows[0]!, [field], FROM), String)));
  if (!of) return name === 'count' ? rows.length : undefined;
  if (name === 'group' && !by.includes(of)) return undefined;
  return then(all(rows.map((row) => valueAt(row, [of], FROM))), (values) =>
    FUNCTIONS[name](
      values.filter((value) => value !== null),
      of,
    ),
  );
}

/** A number in the form that its field has them in. */
function asLeaf(field: Field, value: unknown): unknown {
  if (field.shape.kind !== 'leaf' || Number.isNaN(value)) return isList(value) ? value : undefined;
  const held = value === null && !field.isNullable ? 0 : value;
  if (typeof held !== 'number') return held;
  const { type } = field.shape;
  if (typeof sampleOf(field) === 'string') return String(held);
  return type.name !== 'Int' ? held : Math.abs(held) < 2 ** 31 ? Math.round(held) : undefined;
}
