import { getNamedType, isEnumType, isScalarType } from 'graphql';
import { momentIn, sampleOf } from '../../generate/momentIn';
import { formOf } from '../../generate/scalars';
import { PAGE_FACTS } from '../../graph/Conventions';
import { isMainListOfTable } from '../../infer/mainLists';
import { aggregateAt, aggregatedBy, groupArgumentsOf, isAggregate, listCountedIn } from '../../model/Aggregate';
import { type Argument, isFlag, isInputObject, isNested, membersInside } from '../../model/Argument';
import { canRepeat } from '../../model/canRepeat';
import { holdsMoment, isContext, stampsOf } from '../../model/FieldTraits';
import { rowFilterOf } from '../../model/Filter';
import { foreignKeyOf } from '../../model/ForeignKey';
import { isUnique, keyFieldOf } from '../../model/Key';
import { countedListOf, isMainList, listOf } from '../../model/List';
import { listLookUpOf, lookUpOf, memberIdsOf, wrappedEntityOf } from '../../model/LookUp';
import {
  filteredTypeOf,
  isToMany,
  nodeShapeOf,
  type PageFact,
  pageGivenBy,
  pageShapeOf,
  rowShapeOf,
  rowTypeOf,
} from '../../model/PageType';
import { pagingArgumentsOf } from '../../model/PagingArgument';
import { isRelation, joinOf, listPickedFrom, ownedRowsOf, sideOf, treeSideOf } from '../../model/Relation';
import { userTableOf } from '../../model/Singleton';
import { directionIn, type Sort, sortingOf, sortInText, sortMemberOf } from '../../model/Sort';
import { isUnderDatabase } from '../../model/stated';
import { isLiveQuery, subscribedIdsOf, subscriptionOf } from '../../model/Subscription';
import { isListOfMe, partitionOf, tableFieldOf, tableOfField, tableOfType, whereOf } from '../../model/TableType';
import { canFill, rolesOfList } from '../../query/argumentRoles';
import { type Field, innermost, type ObjectType, objectTypeNamed } from '../../schema/ObjectType';
import { fieldLike } from '../../schema/spellings';
import { toList } from '../../support/values';
import { describeFilter } from './describeFilter';
import type { Draft } from './Draft';

/** Writes out what a field other than a mutation means. */
export function describeField(draft: Draft, field: Field): void {
  const { owner } = field;
  describePage(draft, field);
  describeValue(draft, field);
  if (!isUnderDatabase(owner.schema)) return describeArguments(draft, field);

  describeRelation(draft, field);
  if (owner.definition === owner.schema.getSubscriptionType()) describeSubscription(draft, field);
  else if (aggregatedBy(field) && !pageGivenBy(field)) describeAggregate(draft, field);
  else if (isAggregate(field) && pageShapeOf(owner)) describeAggregateOfPage(draft, field);
  else describeArguments(draft, field);
}

function describeArguments(draft: Draft, field: Field): void {
  if (isToMany(field)) describeList(draft, field);
  else if (field.takesArguments && !countedListOf(field)) describeLookUp(draft, field);
}

const pathOf = (fields: readonly Field[]): string => fields.map(({ name }) => name).join('.');

function describePage(draft: Draft, field: Field): void {
  const page = pageGivenBy(field);
  if (!page || page.rows.needsArguments) return;
  const pathsOf = (fact: PageFact): string[] =>
    page.metadata
      .filter((each) => each.fact === fact && !each.path.some(({ needsArguments }) => needsArguments))
      .map(({ path }) => pathOf(path));
  const facts = PAGE_FACTS.map((fact) => [fact, pathsOf(fact).length > 1 ? pathsOf(fact) : pathsOf(fact)[0]] as const);
  const rows = keyFieldOf(field.target!) ? undefined : pathOf([...page.holders, page.rows]);
  draft.sayOfType(field.target!, { rows, ...Object.fromEntries(facts) });
}

function describeValue(draft: Draft, field: Field): void {
  const { owner } = field;
  const foreignKey = foreignKeyOf(field);
  const repeated =
    foreignKey?.key === field ? filteredTypeOf(foreignKey.relation)?.field(foreignKey.repeats) : undefined;
  const sameAs =
    repeated && isUnique(repeated) && canRepeat(field, repeated, true)
      ? pathOf([foreignKey!.relation, repeated])
      : undefined;
  draft.sayOfField(field, { sameAs, count: countedListOf(field)?.coordinate });
  for (const each of isUnderDatabase(owner.schema) ? (field.target?.fields ?? []) : [])
    draft.sayOfField(each, { count: listCountedIn(field, each)?.coordinate });
  if (!keyFieldOf(owner) && !tableOfType(owner)) return;

  const { onInsert, onUpdate } = stampsOf(owner);
  const isStamp = onInsert.includes(field) && momentIn(field, 0) !== undefined;
  if (isStamp)
    draft.sayOfField(field, { holds: onUpdate.includes(field) ? 'updated' : 'created', like: likeOfMoment(field) });
  if (isContext(field) && field.shape.kind === 'leaf' && field.shape.type.name !== 'Boolean')
    draft.sayOfField(field, { holds: 'context' });
  const isEverSet = field.shape.kind === 'leaf' && holdsMoment(field) && momentIn(field, 0) !== undefined;
  if (isEverSet) draft.sayOfField(field, { like: likeOfMoment(field) });
}

/** A built-in scalar holds a moment only by its field's name. */
function likeOfMoment(field: Field): string | undefined {
  const { type } = innermost(field.shape);
  if (!isScalarType(type) || formOf(field.owner.schema, type)) return undefined;
  const sample = sampleOf(field);
  return typeof sample === 'number' ? 'UnixTime' : String(sample).length > 10 ? 'DateTime' : 'Date';
}

function describeRelation(draft: Draft, field: Field): void {
  if (tableFieldOf(field) !== field) return;
  const [side, join, tree] = [
    sideOf(field),
    joinOf(field),
    isToMany(field) && rowTypeOf(field) ? treeSideOf(field) : undefined,
  ];
  if (join) return draft.sayOfField(field, { through: join.toOwner.fields[0]?.coordinate ?? join.toOwner.type.name });
  const parent = tree && (tree.isMany ? tree.other : tree).fields[0]?.name;
  if (parent) return draft.sayOfField(field, tree.isMany ? { descendants: parent } : { ancestors: parent });
  if (!side) return;

  const { reference, fields, other } = side;
  if (innermost(field.shape).kind === 'leaf' && fields[0] !== field) {
    const key = keyFieldOf(other.type);
    if (key && !side.isMany) draft.sayOfField(field, { sameAs: pathOf([fields[0]!, key]) });
  } else if (innermost(field.shape).kind === 'leaf') draft.sayOfField(field, { references: other.type.name });
  if (fields[0] === field && reference) {
    const inverse = other.isMany ? undefined : other.fields[0]?.name;
    draft.sayOfField(field, {
      owner: reference.isOwner || undefined,
      firstOf: listPickedFrom(reference)?.name,
      inverse,
    });
  }
  if (!side.isMany || rowShapeOf(field).kind === 'leaf') return;
  const isView =
    other.isMany &&
    fields[0] !== undefined &&
    fields[0] !== field &&
    !fields[0].needsArguments &&
    rowTypeOf(fields[0]) === rowTypeOf(field);
  const back = other.fields.find((each) => rowTypeOf(field)!.field(each.name));
  draft.sayOfField(
    field,
    isView ? { sameAs: fields[0]!.name, where: whereOf(field) } : { inverse: back?.name ?? false },
  );
}

function describeList(draft: Draft, list: Field): void {
  const type = filteredTypeOf(list);
  describePaging(draft, list);
  if (!type) return describeLookUp(draft, list);
  const table = isUnderDatabase(type.schema) ? tableOfField(list) : undefined;
  if (table) describeViewOfTable(draft, list, table);
  else
    draft.sayOfField(list, {
      main: isMainList(list),
      inverse: list.owner.isRoot ? undefined : (listOf(list).parent?.name ?? false),
    });

  const roles = rolesOfList(list);
  for (const { argument, role } of sortingOf(list, type).arguments) {
    if (roles.get(argument.path) === 'filter') continue;
    if (role === 'key') describeSort(draft, list, argument.path, argument, type);
    const isPlayed = role === 'key' || role === 'direction' || isFlag(argument);
    if (isPlayed) draft.sayOfPath(list, argument.path, role === 'key' ? 'sort' : role);
  }
  const { byDefault } = sortingOf(list, type);
  draft.sayOfField(list, { sort: byDefault && textOfSort(byDefault) });
  for (const [path, role] of roles) if (typeof role === 'object' && role.owner) draft.sayOfPath(list, path, role);
  const taken = [...roles]
    .filter(([, role]) => typeof role === 'string' && !/^(filter|search|ignore)$/.test(role))
    .map(([path]) => path);
  describeFilter(draft, list, rowFilterOf(list, type), taken);
}

function describeViewOfTable(draft: Draft, list: Field, table: ObjectType): void {
  const isOwnList = !isRelation(list) && !treeSideOf(list);
  const share = isOwnList ? partitionOf(list) : undefined;
  const users = userTableOf(table.schema);
  const isMine = isOwnList && isListOfMe(list) && users && ownedRowsOf(users, table);
  draft.sayOfField(list, {
    main: isOwnList ? !share : isMainListOfTable(list),
    mine: isMine ? true : undefined,
    share: share && [share.index, share.of],
    where: whereOf(list),
  });
}

function describePaging(draft: Draft, list: Field): void {
  for (const { role, path, negative, firstPage } of pagingArgumentsOf(list)) {
    draft.sayOfPath(list, path.join('.'), role);
    if (role === 'page' && firstPage === 0) draft.sayOfField(list, { firstPage });
    if (role === 'limit' && negative)
      draft.sayOfField(list, { negativeLimit: negative === 'no limit' ? 'all' : 'last' });
  }
}

function textOfSort({ path, isDescending }: Sort): string {
  return `${isDescending ? '-' : ''}${pathOf(path)}`;
}

/** A sort's enum values, or the members of its objects. */
function describeSort(draft: Draft, list: Field, path: string, argument: Argument, type: ObjectType): void {
  const named = getNamedType(argument.type);
  if (!draft.isFirstVisit('sort', named.name, type.name)) return;
  if (isEnumType(named)) {
    const sorts = named.getValues().flatMap(({ name }) => {
      const sort = directionIn(name) ? undefined : sortInText(type, name);
      return sort ? [[name, textOfSort(sort)] as const] : [];
    });
    return draft.sayOfType(type, { sorts: Object.fromEntries(sorts) });
  }
  for (const member of membersInside(argument)) {
    const { holdsKey, field, priority } = sortMemberOf(member, type);
    const inner = `${path}.${member.key}`;
    const isKey = holdsKey && !namesOnlyDirections(member);
    if (isKey || field) draft.sayOfMember(list, inner, member, isKey ? 'sort' : { field: field!.name });
    if (priority) draft.sayOfMember(list, `${inner}.${priority.key}`, priority, 'priority');
    if (isKey || field?.target) describeSort(draft, list, inner, member, isKey ? type : field!.target!);
  }
}

function namesOnlyDirections({ type }: Argument): boolean {
  const named = getNamedType(type);
  return isEnumType(named) && named.getValues().every(({ name }) => directionIn(name));
}

function describeLookUp(draft: Draft, field: Field): void {
  const wrapped = wrappedEntityOf(field);
  if (wrapped) draft.sayOfField(wrapped, { holds: 'subject' });
  const type = isToMany(field) ? undefined : field.target;
  if (!type) {
    const lists =
      isToMany(field) && rowShapeOf(field).kind !== 'leaf'
        ? listLookUpOf(field).keyLists.filter(({ isId }) => isId)
        : [];
    const ids = field.shape.kind === 'abstract' ? memberIdsOf(field) : lists.map(({ argument }) => argument);
    return ids.forEach(({ path }) => draft.sayOfPath(field, path, 'id'));
  }
  const { ids, assignments } = lookUpOf(field, wrapped?.target ?? type).row;
  const isOwnLeaf = (argument: Argument): boolean => !isNested(argument) && !isInputObject(argument);
  for (const { path } of ids.filter(isOwnLeaf)) draft.sayOfPath(field, path, 'id');
  if (wrapped) return;
  for (const each of assignments.filter((each) => isOwnLeaf(each.argument) && canFill(each)))
    draft.sayOfPath(field, each.argument.path, { field: each.field.name });
  const criteria = [...ids, ...assignments.map(({ argument }) => argument)];
  const filter = rowFilterOf(field, type);
  const idle = filter.members.filter((member) => !criteria.some(({ path }) => path.startsWith(`${member.path}.`)));
  describeFilter(
    draft,
    field,
    filter,
    idle.map(({ path }) => path),
  );
}

function describeAggregate(draft: Draft, field: Field): void {
  const { type, where } = aggregatedBy(field)!;
  draft.sayOfField(field, { aggregate: type.name, where });
  if (isToMany(field)) describePaging(draft, field);
  const groups = groupArgumentsOf(field).map(({ path }) => path);
  describeGroups(draft, field, type);
  describeFilter(draft, field, rowFilterOf(field, type), [
    ...groups,
    ...pagingArgumentsOf(field).map(({ path }) => path.join('.')),
  ]);
  describeNumbers(draft, field, type, []);
}

function describeAggregateOfPage(draft: Draft, field: Field): void {
  const { connection, rows } = pageShapeOf(field.owner)!;
  const { type: row } = innermost(connection ? nodeShapeOf(connection) : rows.shape);
  const type = objectTypeNamed(field.owner.schema, row.name);
  if (!type || !tableOfType(type)) return;
  draft.sayOfField(field, { aggregate: type.name });
  describeGroups(draft, field, type);
  describeNumbers(draft, field, type, []);
}

function describeGroups(draft: Draft, field: Field, type: ObjectType): void {
  for (const argument of groupArgumentsOf(field)) {
    const named = getNamedType(argument.type);
    const sorts = (isEnumType(named) ? named.getValues() : []).flatMap(({ name }) => {
      const column = fieldLike(type, name);
      return column?.shape.kind === 'leaf' && !column.needsArguments ? [[name, column.name] as const] : [];
    });
    draft.sayOfPath(field, argument.path, 'group');
    draft.sayOfType(type, { sorts: Object.fromEntries(sorts) });
  }
}

/** An aggregate is read no deeper than this. */
const MAX_DEPTH_OF_NUMBERS = 3;

/** Says what each leaf under an aggregate computes. The first field on the way has the function, and the leaf has its field. */
function describeNumbers(draft: Draft, holder: Field, type: ObjectType, outer: readonly Field[]): void {
  const inside = objectTypeNamed(type.schema, innermost(holder.shape).type.name);
  if (!inside || tableOfType(inside) || outer.length >= MAX_DEPTH_OF_NUMBERS) return;
  const leaves = inside.fields.filter(({ shape }) => innermost(shape).kind === 'leaf');
  const aggregates = leaves.flatMap((leaf) =>
    toList(aggregateAt(type, [...outer, leaf]) ?? []).map((each) => ({ leaf, ...each })),
  );
  const isOneFunction = outer.length > 0 && new Set(aggregates.map(({ name }) => name)).size === 1;
  for (const { leaf, name, of } of aggregates) {
    if (name === 'keys' && leaf.shape.kind !== 'list') continue;
    draft.sayOfField(isOneFunction ? holder : leaf, { compute: name });
    draft.sayOfField(leaf, { of: of?.name });
  }
  for (const field of inside.fields.filter(({ target }) => target))
    describeNumbers(draft, field, type, [...outer, field]);
}

function describeSubscription(draft: Draft, field: Field): void {
  if (isLiveQuery(field)) {
    draft.sayOfField(field, { live: true });
    return isToMany(field) ? describeList(draft, field) : describeLookUp(draft, field);
  }
  const subscription = subscriptionOf(field);
  if (!subscription) return;
  const { type, kinds, state, holders, kindField } = subscription;
  draft.sayOfField(field, { type: type.name, on: kinds, set: state });
  for (const holder of holders) draft.sayOfField(holder, { holds: holder.shape.kind === 'leaf' ? 'ids' : 'subject' });
  if (kindField) draft.sayOfField(kindField.field, { holds: 'change' });
  const ids = keyFieldOf(type) ? subscribedIdsOf(field, type).map(({ path }) => path) : [];
  for (const path of ids) draft.sayOfPath(field, path, 'id');
  describeFilter(draft, field, rowFilterOf(field, type), ids);
}
