import { type ArgumentRole, PAGING_ROLES, SORT_ROLES } from '../graph/Conventions';
import { isStatedFilter } from '../infer/operators';
import { statedOwnerOf } from '../infer/owners';
import { aggregatedBy, aggregatedInPage } from '../model/Aggregate';
import { type Argument, argumentAt, fieldRoleOf, isAtOrUnder, membersInside } from '../model/Argument';
import { searchedFieldsOf } from '../model/FieldTraits';
import { isTestedAt, rowFilterOf } from '../model/Filter';
import { keyFieldOf } from '../model/Key';
import { countedListOf } from '../model/List';
import { isMutation, type Mutation, mutationOf } from '../model/Mutation';
import { filteredTypeOf, isListInConnection, isToMany } from '../model/PageType';
import { ownedRowsOf } from '../model/Relation';
import { type SortArgument, sortingOf } from '../model/Sort';
import { isUnderDatabase, statedFor, statedOfType } from '../model/stated';
import { subscriptionOf } from '../model/Subscription';
import { tableOfType } from '../model/TableType';
import { whyTypeCannotPlay } from '../model/whyTypeCannotPlay';
import { argumentsOfPicker, pathsFillingRows, rowPlansOf } from '../query/argumentRoles';
import { type Field, fieldsAlong, type ObjectType } from '../schema/ObjectType';
import { howToMakePage } from './linesToWrite';

/** Why the model makes no use of an argument's stated role. Undefined if it does. */
export function whyRoleIsUnused(field: Field, path: string, role: ArgumentRole): string | undefined {
  // An argument inside one that is ignored is not read, as the project has asked.
  const argument = role === 'ignore' ? undefined : argumentAt(field, path);
  if (!argument) return undefined;
  return (
    whyTypeCannotPlay(argument.type, role) ??
    (isMutation(field) ? whyUnusedByMutation(argument) : whyUnusedByQuery(argument))
  );
}

function whyUnusedByMutation(argument: Argument): string | undefined {
  const { field, role } = argument;
  const mutation = mutationOf(field);
  // With no effect, a role still says what comes back in the result.
  if (!mutation.type) return isStatedFilter(argument) ? `${field.coordinate} has no effect. State one.` : undefined;
  if (role === 'values') return undefined;
  if (mutation.link) return whyUnusedByLink(argument, mutation);

  const { type, effect, mayInsert } = mutation;
  if (role === 'id' && membersInside(argument).length > 0)
    return 'it is an object. Give the role to one of its fields.';
  if (role === 'id' && !keyFieldOf(type)) return `${type.name} has no key. State one under "types".`;
  if (role === 'constraint') return effect === 'insert' ? undefined : 'only an insert has a constraint.';
  if (fieldRoleOf(argument)?.owner) return mayInsert ? undefined : 'only a new row is given an owner.';
  return whyUnusedByWrite(argument, mutation);
}

function whyUnusedByLink({ path }: Argument, { type, link }: Mutation): string | undefined {
  const isSide = link!.owner?.path === path || link!.rows?.path === path;
  // A link at the root is a login, whose arguments are about the user.
  return isSide || type.isRoot ? undefined : 'a link takes only the ids of its two sides.';
}

/** For a role that is to pick the rows or to fill one of their fields. */
function whyUnusedByWrite(argument: Argument, mutation: Mutation): string | undefined {
  const { path, role } = argument;
  const { type, effect } = mutation;
  const pickers = rowPlansOf(mutation).flatMap((plan) => plan.pickers);
  const verdicts = pickers.map((picker) => (picker.by === 'filter' ? isTestedAt(picker.filter, path) : undefined));
  if (verdicts.includes(true)) return undefined;
  if (verdicts.includes(false)) return whyNoTest(argument, type);

  const used = [...pickers.flatMap(argumentsOfPicker).map((each) => each.path), ...pathsFillingRows(mutation)];
  if (role === 'id' || used.some((each) => isAtOrUnder(path, each) || isAtOrUnder(each, path))) return undefined;
  if (isStatedFilter(argument)) return `an ${effect} picks no rows.`;
  if (effect === 'delete') return 'a delete writes no values. To test the field, add "operator": "eq".';
  const target = type.field(fieldRoleOf(argument)?.field ?? '');
  return target
    ? `${target.coordinate} cannot hold a value of type ${String(argument.type)}.`
    : 'it is about no field.';
}

function whyUnusedByQuery(argument: Argument): string | undefined {
  const { field, role } = argument;
  const isDatabase = isUnderDatabase(field.owner.schema);
  // The same conventions may serve tests with tables and tests with none.
  if (role === 'change' || (!isDatabase && needsTables(argument))) return undefined;
  const table = isDatabase ? tableBehind(field) : undefined;
  if (role === 'group') return (table ?? aggregatedInPage(field)) ? undefined : `${field.coordinate} is no aggregate.`;
  if (isListInConnection(field))
    return `a list inside a connection is served whole. Give the role to a field that gives ${field.owner.name}.`;

  const list = countedListOf(field);
  if (list) return `a count takes the arguments of its list. Give the role to ${list.coordinate}.`;
  const isList = isToMany(field);
  const pages = PAGING_ROLES.some((each) => each === role);
  const sorts = SORT_ROLES.some((each) => each === role);
  const needsList = pages || sorts || (role === 'search' && !table);
  if (needsList && !isList) return `${field.coordinate} is no list. ${howToMakePage(field)}`;
  // A look-up can take any other role.
  if (pages || (!isList && !table)) return undefined;

  const type = table ?? filteredTypeOf(field);
  if (!type) return `the rows of ${field.coordinate} are of no one type with fields.`;
  if (sorts) return sortsAround(argument, type).length > 0 ? undefined : 'it is inside a filter or a list.';
  return whyUnusedByFilter(argument, type);
}

function isSubscription({ owner }: Field): boolean {
  return owner.definition === owner.schema.getSubscriptionType();
}

/** Subscriptions, aggregates and owners only work under `database`. */
function needsTables(argument: Argument): boolean {
  const { field, role } = argument;
  const isOfAggregate = role === 'group' || statedFor(field, 'aggregate') !== undefined;
  return isSubscription(field) || isOfAggregate || fieldRoleOf(argument)?.owner !== undefined;
}

/** The table that an aggregate or a subscription is about. */
function tableBehind(field: Field): ObjectType | undefined {
  return aggregatedBy(field)?.type ?? (isSubscription(field) ? subscriptionOf(field)?.type : undefined);
}

/** The arguments that sort a list, and that an argument is one of or is inside. */
function sortsAround({ field, path }: Argument, type: ObjectType): SortArgument[] {
  return sortingOf(field, type).arguments.filter((sort) => isAtOrUnder(path, sort.argument.path));
}

function whyUnusedByFilter(argument: Argument, type: ObjectType): string | undefined {
  const { field, path, role } = argument;
  const owner = statedOwnerOf(argument);
  if (owner) return areRelated(owner, type) ? undefined : `${owner.name} and ${type.name} have no relation.`;
  // A member of a sort object names its field as a filter's member does.
  if (sortsAround(argument, type).some((sort) => sort.role === 'key')) return undefined;
  if (role === 'search' && searchedFieldsOf(type).all.length === 0 && !statedOfType(type).search)
    return `${type.name} has no text to look in. Name its fields, as in { "search": ["${type.fieldNames[0]}"] }.`;
  return isTestedAt(rowFilterOf(field, type), path) ? undefined : whyNoTest(argument, type);
}

function areRelated(owner: ObjectType, type: ObjectType): boolean {
  const ownerTable = tableOfType(owner);
  const table = tableOfType(type);
  return Boolean(ownerTable && table && ownedRowsOf(ownerTable, table));
}

function whyNoTest(argument: Argument, type: ObjectType): string {
  const name = fieldRoleOf(argument)?.field;
  const target = name === undefined ? undefined : fieldsAlong(type, name, filteredTypeOf)?.at(-1);
  if (target?.needsArguments) return `${target.coordinate} needs arguments.`;
  if (target) return `${target.coordinate} cannot be compared with a value of type ${String(argument.type)}.`;
  if (argument.role === 'id') return `${type.name} has no key. State one under "types".`;
  return `it is not known which field of ${type.name} it is about. Name one, as in { "field": "${type.fieldNames.at(-1)}" }.`;
}
