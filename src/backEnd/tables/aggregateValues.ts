import { rowsIn } from '../../data/lists/pagedField';
import type { Origin } from '../../data/origins';
import { objectsIn } from '../../data/pointers';
import { readOf, selectionsOf } from '../../data/selection';
import type { MockObject, Read, ValueSwap } from '../../data/types';
import { sampleOf } from '../../generate/momentIn';
import {
  type Aggregate,
  aggregateAt,
  aggregatedBy,
  type AggregateFunction,
  groupSelectorOf,
  isAggregate,
  isOfPageOnly,
  listCountedIn,
  MAX_DEPTH_OF_AGGREGATE,
} from '../../model/Aggregate';
import { rowFilterOf } from '../../model/Filter';
import type { Key } from '../../model/Key';
import { pageGivenBy, rowTypeOf } from '../../model/PageType';
import { isTenant } from '../../model/Singleton';
import { statedFor } from '../../model/stated';
import { tableOfType } from '../../model/TableType';
import { conditionOfValues } from '../../query/conditionOfValues';
import { filterAsked } from '../../query/filterAsked';
import { groupsAsked } from '../../query/groupsAsked';
import { withoutPaging } from '../../query/pageAsked';
import { Passed } from '../../query/Passed';
import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { fieldsSelectedBy } from '../../schema/selections';
import { isSingleton } from '../../store/byPosition/membership';
import { rowsThatSatisfy } from '../../store/findRows';
import { comparerOf, valueAt } from '../../store/matching';
import { objectsOf } from '../../store/tables/findInTables';
import { rowsOfOwner } from '../../store/tables/rowsBeforeFilter';
import { tablesOf } from '../../store/tables/state';
import { cached } from '../../support/BoundedCache';
import { all, type Eventually, then } from '../../support/eventually';
import { once } from '../../support/once';
import { canonicalJson, isList, toList } from '../../support/values';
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
  generated: (read) => then(valueOf(read), (value) => (value === undefined ? undefined : { origin: AGGREGATE, value })),
};

function valueOf(read: Read): unknown {
  const { field } = read;
  if (innermost(field.shape).kind === 'leaf') return valueOfLeaf(read);
  return field.shape.kind === 'list' && isAggregate(field) ? groupsOf(read) : undefined;
}

function valueOfLeaf(read: Read): unknown {
  if (aggregatedBy(read.field)) return then(wholeGroupOf(read)?.rows, (rows) => rows?.length);
  const { reachedBy } = read.object;
  const list = reachedBy && listCountedIn(reachedBy.field, read.field);
  if (list) return countOf(read, list, reachedBy.object);
  return valueInAggregate(read, read.object, [read.field]);
}

/** Looks upwards from a leaf for the aggregate that it is in. `path` leads from `holder` down to the leaf. */
function valueInAggregate(leaf: Read, holder: MockObject, path: readonly Field[]): unknown {
  const { reachedBy } = holder;
  if (!reachedBy || tableOfType(holder.type) || path.length > MAX_DEPTH_OF_AGGREGATE) return undefined;
  const group = groupHeldBy(holder) ?? (isAggregate(reachedBy.field) ? wholeGroupBehind(holder) : undefined);
  const aggregate = group && aggregateAt(group.type, path);
  if (!aggregate) return valueInAggregate(leaf, reachedBy.object, [reachedBy.field, ...path]);

  const { field } = leaf;
  const isJsonOfKeys = aggregate.name === 'keys' && field.shape.kind === 'leaf' && statedFor(field, 'compute');
  if (isJsonOfKeys) return then(group.rows, (rows) => valuesOfGroup(rows, group.by));
  return then(group.rows, (rows) => then(compute(aggregate, rows, group.by), (value) => asLeaf(field, value)));
}

/** The group that an item of a list of aggregates stands for. */
function groupHeldBy({ nested }: MockObject): Group | undefined {
  return nested.map(({ values }) => (values as { [GROUP]?: Group })[GROUP]).find(Boolean);
}

const wholeGroupBehind = once((holder: MockObject) => wholeGroupOf(holder.reachedBy!));

/** All the rows that an aggregate's field is about: those of the page that it is in, or of the table that it names. */
function wholeGroupOf(read: Read): Group | undefined {
  const { reachedBy } = read.object;
  return reachedBy && pageGivenBy(reachedBy.field) ? groupOfPage(read, reachedBy) : groupOfTable(read);
}

function groupOfPage({ object: page, field }: Read, list: Read): Group | undefined {
  const type = isAggregate(field) ? rowTypeOf(list.field) : undefined;
  if (!type) return undefined;
  const args = isOfPageOnly(field) ? page.args : withoutPaging(list.field, page.args);
  const value = page.scope.readField(readOf(list.object, list.field, { ...FROM, args, isInternal: true }));
  return { type, by: [], rows: then(value, (settled) => then(rowsIn(settled, FROM), objectsIn)) };
}

function groupOfTable({ object: owner, field, args }: Read): Group | undefined {
  const { scope } = owner;
  const { type, where = {} } = aggregatedBy(field) ?? {};
  if (!type) return undefined;
  const keys = keysOfRowsUnder(owner, type);
  if (!keys || (scope.settings.edge === 'empty' && field.shape.kind === 'leaf')) return undefined;

  const { condition } = filterAsked(rowFilterOf(field, type), new Passed(args));
  const conditions = [...toList(condition ?? []), conditionOfValues(type, where)];
  const liveKeys = keys.filter((key) => tablesOf(scope).has(type, key));
  const rows = then(objectsOf(scope, type, liveKeys), (objects) =>
    rowsThatSatisfy(objects, { kind: 'all', of: conditions }),
  );
  return { type, by: [], rows };
}

/** A row has its related rows. The root, a tenant and a singleton have the whole table. */
function keysOfRowsUnder(owner: MockObject, type: ObjectType): readonly Key[] | undefined {
  const { scope } = owner;
  const table = tableOfType(owner.type);
  if (table && !isTenant(table)) return rowsOfOwner(scope, table, owner.key, type)?.map(({ key }) => key);
  const hasWholeTable = owner.type.isRoot || table !== undefined || isSingleton(owner);
  return hasWholeTable ? tablesOf(scope).table(type).all() : undefined;
}

function groupsOf(read: Read): unknown {
  const whole = wholeGroupOf(read);
  if (!whole) return undefined;
  const { type } = whole;
  const asked = groupsAsked(read.field, type, read.args).fields;
  const by = asked.length > 0 ? asked : groupsSelected(read, type);
  return then(whole.rows, (rows) =>
    then(all(rows.map((row) => keysOfGroup(row, by))), (keys) => {
      // With nothing to group by there is one group, even if it has no rows.
      const groups = new Map<string, MockObject[]>(by.length === 0 ? [['[]', []]] : []);
      rows.forEach((row, index) => cached(groups, canonicalJson(keys[index]), () => []).push(row));
      return [...groups.values()].map((each) => ({ [GROUP]: { type, rows: each, by } }));
    }),
  );
}

/** Where no argument says what to group by, the fields that are selected under `groupBy` do. */
function groupsSelected({ field, info }: Read, type: ObjectType): Field[] {
  const holder = groupSelectorOf(field);
  const sets = holder ? selectionsOf(info, holder).map(({ selectionSet }) => selectionSet) : [];
  const selected = fieldsSelectedBy(sets, (name) => info!.fragments[name]);
  return selected.flatMap(({ name }) => type.field(name.value) ?? []);
}

/** The values by which a row is grouped. A related row stands there as its id. */
function keysOfGroup(row: MockObject, by: readonly Field[]): Eventually<unknown[]> {
  const keyAt = (field: Field): unknown =>
    then(valueAt(row, [field], FROM), (value) => {
      if (innermost(field.shape).kind === 'leaf') return value;
      const [related] = objectsIn(value);
      return related ? (related.id ?? related.key) : null;
    });
  return all(by.map(keyAt));
}

/** What the rows of a group share, as one JSON object. */
function valuesOfGroup([row]: MockObject[], by: Field[]): unknown {
  return then(keysOfGroup(row!, by), (keys) => Object.fromEntries(by.map(({ name }, index) => [name, keys[index]])));
}

const total = (values: unknown[]): number => values.reduce((sum: number, value) => sum + Number(value), 0);

/** Each function of a field's values, of which none is null. */
const FUNCTIONS: Record<Exclude<AggregateFunction, 'keys'>, (values: unknown[], field: Field) => unknown> = {
  count: (values) => values.length,
  distinctCount: (values) => new Set(values).size,
  sum: (values) => (values.length > 0 ? Number(total(values).toPrecision(15)) : null),
  average: (values) => (values.length > 0 ? total(values) / values.length : null),
  least: (values, field) => values.toSorted(comparerOf(field))[0] ?? null,
  greatest: (values, field) => values.toSorted(comparerOf(field)).at(-1) ?? null,
  group: (values) => values[0] ?? null,
};

function compute({ name, of }: Aggregate, rows: MockObject[], by: Field[]): unknown {
  if (name === 'keys') return then(keysOfGroup(rows[0]!, by), (keys) => keys.map(String));
  if (!of) return name === 'count' ? rows.length : undefined;
  if (name === 'group' && !by.includes(of)) return undefined;
  return then(all(rows.map((row) => valueAt(row, [of], FROM))), (values) => {
    const present = values.filter((value) => value !== null);
    return FUNCTIONS[name](present, of);
  });
}

/** A number in the form that its field has them in. */
function asLeaf(field: Field, value: unknown): unknown {
  if (field.shape.kind !== 'leaf' || Number.isNaN(value)) return isList(value) ? value : undefined;
  const held = value === null && !field.isNullable ? 0 : value;
  if (typeof held !== 'number') return held;
  const { type } = field.shape;
  if (typeof sampleOf(field) === 'string') return String(held);
  if (type.name !== 'Int') return held;
  return Math.abs(held) < 2 ** 31 ? Math.round(held) : undefined;
}
