import { getNamedType, isEnumType } from 'graphql';
import {
  aggregateAt,
  aggregatedBy,
  aggregatedInPage,
  groupArgumentsOf,
  groupedFieldIn,
  hasRowsToAggregate,
  MAX_DEPTH_OF_AGGREGATE,
} from '../../model/Aggregate';
import { rowFilterOf } from '../../model/Filter';
import { isToMany } from '../../model/PageType';
import { pagingArgumentsOf } from '../../model/PagingArgument';
import { tableOfType } from '../../model/TableType';
import { type Field, innermost, type ObjectType, objectTypeNamed } from '../../schema/ObjectType';
import { describeFilter } from './describeFilter';
import { describePaging } from './describeList';
import type { Draft } from './Draft';

/** Writes out an aggregate of a table: its filter, its groups and its numbers. */
export function describeAggregate(draft: Draft, field: Field): void {
  if (!hasRowsToAggregate(field)) return;
  const { type, where } = aggregatedBy(field)!;
  draft.sayOfField(field, { aggregate: type.name, where });
  if (isToMany(field)) describePaging(draft, field);
  describeGroups(draft, field, type);
  const grouping = groupArgumentsOf(field).map(({ path }) => path);
  const paging = pagingArgumentsOf(field).map(({ path }) => path.join('.'));
  describeFilter(draft, field, rowFilterOf(field, type), [...grouping, ...paging]);
  describeNumbers(draft, field, type, []);
}

/** The same for an aggregate of a page's rows, which has no filter of its own. */
export function describeAggregateInPage(draft: Draft, field: Field): void {
  const type = aggregatedInPage(field)!;
  if (!tableOfType(type)) return;
  draft.sayOfField(field, { aggregate: type.name });
  describeGroups(draft, field, type);
  describeNumbers(draft, field, type, []);
}

function describeGroups(draft: Draft, field: Field, type: ObjectType): void {
  for (const argument of groupArgumentsOf(field)) {
    const named = getNamedType(argument.type);
    const sorts = (isEnumType(named) ? named.getValues() : []).flatMap(({ name }) => {
      const column = groupedFieldIn(type, name);
      return column?.shape.kind === 'leaf' && !column.needsArguments ? [[name, column.name] as const] : [];
    });
    draft.sayOfPath(field, argument.path, 'group');
    draft.sayOfType(type, { sorts: Object.fromEntries(sorts) });
  }
}

/** Says what each leaf under an aggregate computes. Where all of an object's leaves share a function, its holder has that. */
function describeNumbers(draft: Draft, holder: Field, type: ObjectType, outer: readonly Field[]): void {
  const inside = objectTypeNamed(type.schema, innermost(holder.shape).type.name);
  if (!inside || tableOfType(inside) || outer.length >= MAX_DEPTH_OF_AGGREGATE) return;
  const numbers = inside.fields.flatMap((leaf) => {
    const aggregate = innermost(leaf.shape).kind === 'leaf' ? aggregateAt(type, [...outer, leaf]) : undefined;
    return aggregate ? [{ leaf, ...aggregate }] : [];
  });
  const isOneFunction = outer.length > 0 && new Set(numbers.map(({ name }) => name)).size === 1;
  for (const { leaf, name, of } of numbers) {
    if (name === 'keys' && leaf.shape.kind !== 'list') continue;
    draft.sayOfField(isOneFunction ? holder : leaf, { compute: name });
    draft.sayOfField(leaf, { of: of?.name });
  }
  for (const field of inside.fields) if (field.target) describeNumbers(draft, field, type, [...outer, field]);
}
