import { type ArgumentRole, PAGING_ROLES, SORT_ROLES } from '../graph/Conventions';
import { isStatedFilter } from '../infer/operators';
import { statedOwnerOf } from '../infer/owners';
import { aggregatedBy } from '../model/Aggregate';
import { type Argument, argumentAt, fieldRoleOf, isAtOrUnder, membersInside } from '../model/Argument';
import { searchedFieldsOf } from '../model/FieldTraits';
import { isTestedAt, rowFilterOf } from '../model/Filter';
import { keyFieldOf } from '../model/Key';
import { countedListOf } from '../model/List';
import { isMutation, mutationOf } from '../model/Mutation';
import { filteredTypeOf, isToMany } from '../model/PageType';
import { ownedRowsOf } from '../model/Relation';
import { sortingOf } from '../model/Sort';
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
  const { field, path, role } = argument;
  const mutation = mutationOf(field);
  // With no effect, a role still says what comes back in the result.
  if (!mutation.type) return isStatedFilter(argument) ? `${field.coordinate} has no effect. State one.` : undefined;
  const { type, link } = mutation;
  if (link)
    return [link.owner, link.rows].some((each) => each?.path === path) || type.isRoot || role === 'values'
      ? undefined
      : 'a link takes only the ids of its two sides.';
  if (role === 'values') return undefined;
  if (role === 'id' && membersInside(argument).length > 0)
    return `it is an object. Give the role to one of its fields.`;
  if (role === 'constraint') return mutation.effect === 'insert' ? undefined : 'only an insert has a constraint.';
  if (role === 'id' && !keyFieldOf(type)) return `${type.name} has no key. State one under "types".`;
  if (fieldRoleOf(argument)?.owner) return mutation.mayInsert ? undefined : 'only a new row is given an owner.';

  const filters = rowPlansOf(mutation).flatMap(({ pickers }) =>
    pickers.flatMap((each) => (each.by === 'filter' ? each.filter : [])),
  );
  const tested = filters.map((filter) => isTestedAt(filter, path)).filter((verdict) => verdict !== undefined);
  if (tested.length > 0) return tested.includes(true) ? undefined : whyNoTest(argument, type);
  const picking = rowPlansOf(mutation).flatMap(({ pickers }) => pickers.flatMap(argumentsOfPicker));
  const used = [...picking.map((each) => each.path), ...pathsFillingRows(mutation)];
  if (role === 'id' || used.some((each) => isAtOrUnder(path, each) || isAtOrUnder(each, path))) return undefined;
  if (isStatedFilter(argument)) return `an ${mutation.effect} picks no rows.`;
  const target = type.field(fieldRoleOf(argument)?.field ?? '');
  if (mutation.effect === 'delete') return 'a delete writes no values. To test the field, add "operator": "eq".';
  return target
    ? `${target.coordinate} cannot hold a value of type ${String(argument.type)}.`
    : 'it is about no field.';
}

function whyUnusedByQuery(argument: Argument): string | undefined {
  const { field, path, role } = argument;
  const isEvent = field.owner.definition === field.owner.schema.getSubscriptionType();
  // Aggregates, events and owners need tables, and the same conventions may serve tests that have none.
  if (
    !isUnderDatabase(field.owner.schema) &&
    (isEvent || statedFor(field, 'aggregate') || role === 'group' || fieldRoleOf(argument)?.owner)
  )
    return undefined;
  const ofTable = isUnderDatabase(field.owner.schema)
    ? (aggregatedBy(field) ?? (isEvent ? subscriptionOf(field) : undefined))?.type
    : undefined;
  if (role === 'change') return undefined;
  if (role === 'group') return ofTable ? undefined : `${field.coordinate} is no aggregate.`;

  const list = countedListOf(field);
  if (list) return `a count takes the arguments of its list. Give the role to ${list.coordinate}.`;
  const isList = isToMany(field);
  const type = ofTable ?? filteredTypeOf(field);
  const ordersOrPages = [...PAGING_ROLES, ...SORT_ROLES].some((each) => each === role);
  if (!isList && (ordersOrPages || (!ofTable && role === 'search')))
    return `${field.coordinate} is no list. ${howToMakePage(field)}`;
  if (PAGING_ROLES.some((each) => each === role)) return undefined;
  if (!type) return isList ? `the rows of ${field.coordinate} are of no one type with fields.` : undefined;
  if (!isList && !ofTable) return undefined;

  if (ordersOrPages) {
    const isInSort = sortingOf(field, type).arguments.some((each) => isAtOrUnder(path, each.argument.path));
    return isInSort ? undefined : 'it is inside a filter or a list.';
  }
  const owner = statedOwnerOf(argument);
  if (owner) {
    const [ownerTable, table] = [tableOfType(owner), tableOfType(type)];
    return ownerTable && table && ownedRowsOf(ownerTable, table)
      ? undefined
      : `${owner.name} and ${type.name} have no relation.`;
  }
  const isInSort = sortingOf(field, type).arguments.some(
    (each) => each.role === 'key' && isAtOrUnder(path, each.argument.path),
  );
  if (isInSort) return undefined;
  if (role === 'search' && searchedFieldsOf(type).all.length === 0 && !statedOfType(type).search)
    return `${type.name} has no text to look in. Name its fields, as in { "search": ["${type.fieldNames[0]}"] }.`;
  return isTestedAt(rowFilterOf(field, type), path) ? undefined : whyNoTest(argument, type);
}

function whyNoTest(argument: Argument, type: ObjectType): string {
  const name = fieldRoleOf(argument)?.field;
  const target = name === undefined ? undefined : fieldsAlong(type, name, filteredTypeOf)?.at(-1);
  if (target?.needsArguments) return `${target.coordinate} needs arguments.`;
  if (target) return `${target.coordinate} cannot be compared with a value of type ${String(argument.type)}.`;
  if (argument.role === 'id') return `${type.name} has no key. State one under "types".`;
  return `it is not known which field of ${type.name} it is about. Name one, as in { "field": "${type.fieldNames.at(-1)}" }.`;
}
