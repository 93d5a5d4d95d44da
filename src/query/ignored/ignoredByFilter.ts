import { aggregatedBy, aggregatedInPage, groupArgumentsOf, hasRowsToAggregate } from '../../model/Aggregate';
import { isAtOrUnder } from '../../model/Argument';
import { rowFilterOf } from '../../model/Filter';
import { countedListOf } from '../../model/List';
import { isToMany, pageGivenBy } from '../../model/PageType';
import { isRelation, ownedRowsOf } from '../../model/Relation';
import { isUnderDatabase } from '../../model/stated';
import { isLiveQuery, subscriptionOf } from '../../model/Subscription';
import { tableOfField } from '../../model/TableType';
import type { Field, ObjectType } from '../../schema/ObjectType';
import type { Fields } from '../../support/values';
import { eventsAsked } from '../eventsAsked';
import { type FilterAsked, filterAsked } from '../filterAsked';
import { groupsAsked } from '../groupsAsked';
import { listRequestOf, ownerNamedIn } from '../listRequest';
import { withoutPaging } from '../pageAsked';
import { Passed } from '../Passed';
import { rowsNamedIn } from '../rowsAsked';
import type { Treatment } from './Treatment';

/** One call of a field that a back end answered. */
interface FieldCall {
  field: Field;
  args: Fields;
  /** The names of the arguments that differ from their defaults. */
  written: string[];
  treatment: Treatment;
}

/** What the filter or the sort of a subscription, an aggregate, a list or a count ignored. Undefined for any other field. */
export function ignoredByFilter(call: FieldCall): string[] | undefined {
  const ofTables = isUnderDatabase(call.field.owner.schema)
    ? (ignoredBySubscription(call) ?? ignoredByAggregate(call))
    : undefined;
  if (ofTables) return ofTables;
  if (!isToMany(call.field)) return ignoredByCount(call);
  return call.treatment.isFiltered ? ignoredByList(call) : undefined;
}

function ignoredBySubscription({ field, args }: FieldCall): string[] | undefined {
  const { schema, definition } = field.owner;
  if (definition !== schema.getSubscriptionType() || isLiveQuery(field)) return undefined;
  const subscription = subscriptionOf(field);
  return subscription && pathsIgnored(eventsAsked(field, subscription, args), field, args, subscription.type);
}

/** An aggregate's arguments may filter the rows, group them, or filter and sort the groups. */
function ignoredByAggregate(call: FieldCall): string[] | undefined {
  const { field, args, written, treatment } = call;
  if (!treatment.isGenerated || pageGivenBy(field)) return undefined;
  const typeInPage = aggregatedInPage(field);
  const type = typeInPage ?? (hasRowsToAggregate(field) ? aggregatedBy(field)!.type : undefined);
  if (!type) return undefined;

  // Inside a page, the arguments of the page's own field have filtered the rows.
  const byRows = typeInPage
    ? written
    : pathsIgnored(filterAsked(rowFilterOf(field, type), new Passed(args)), field, args);
  if (!isToMany(field)) return byRows;

  const byGroups = treatment.isFiltered ? ignoredByList(call) : written;
  const { argument, hasUnknown } = groupsAsked(field, type, args);
  const grouping = groupArgumentsOf(field).map(({ path }) => path);
  const unusedGrouping = grouping.filter((path) => path !== argument?.path || hasUnknown);
  return [...ignoredByBoth(byRows, byGroups).filter((path) => !grouping.includes(path)), ...unusedGrouping];
}

function ignoredByBoth(first: readonly string[], second: readonly string[]): string[] {
  const within = (paths: readonly string[], outer: readonly string[]): string[] =>
    paths.filter((path) => outer.some((each) => isAtOrUnder(path, each)));
  return [...within(first, second), ...within(second, first)];
}

function ignoredByCount(call: FieldCall): string[] | undefined {
  const list = call.treatment.isGenerated ? countedListOf(call.field) : undefined;
  if (!list) return undefined;
  const args = withoutPaging(list, call.args);
  const isTakenByList = (key: string): boolean => key in args && list.definition.args.some(({ name }) => name === key);
  return [...call.written.filter((key) => !isTakenByList(key)), ...ignoredByList({ ...call, field: list, args })];
}

function ignoredByList({ field, args, written, treatment }: FieldCall): string[] {
  const table = isUnderDatabase(field.owner.schema) && !isRelation(field) ? tableOfField(field) : undefined;
  const ignored = pathsIgnored(listRequestOf(field, args, written), field, args, table);
  // A list of ids is also a look-up, which gives just those rows.
  const named = treatment.isGenerated ? rowsNamedIn(field, args) : undefined;
  return named?.areIds ? ignored.filter((path) => path !== named.argument.path) : ignored;
}

/** What a filter ignored, whole or in part. An argument that names the owner of `table`'s rows is applied after all. */
function pathsIgnored(asked: FilterAsked, field: Field, args: Fields, table?: ObjectType): string[] {
  const { ignored, partlyIgnored = [] } = asked;
  const owner = table && ownerNamedIn(field, args, ignored);
  const ownerPath = owner && ownedRowsOf(owner.type, table) ? owner.path : undefined;
  return [...ignored.filter((path) => path !== ownerPath), ...partlyIgnored];
}
