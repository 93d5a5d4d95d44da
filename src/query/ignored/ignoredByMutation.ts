import { typeNameInId } from '../../generate/ids';
import { type Argument, isAtOrUnder } from '../../model/Argument';
import { listsOf } from '../../model/List';
import { credentialsOf, isMutation, type Mutation, mutationOf, userOfSession } from '../../model/Mutation';
import { subjectOf } from '../../model/Outcome';
import { ownedRowsOf } from '../../model/Relation';
import { isUnderDatabase } from '../../model/stated';
import { tableOfType } from '../../model/TableType';
import { type FilterPicker, mayNameOwner } from '../../model/WritePlan';
import { typeNamesOf } from '../../schema/LazySchema';
import { type Field, type ObjectType, objectTypeNamed } from '../../schema/ObjectType';
import type { Fields } from '../../support/values';
import { canBePassed } from '../argumentRoles';
import { filterAsked } from '../filterAsked';
import { resultOfMutation } from '../mutationResult';
import { ownerTableOf } from '../ownerTable';
import { Passed } from '../Passed';
import { valuesOfRow } from '../rowValues';
import { plansAsked, type WriteAsked, writesAsked } from '../writesAsked';
import type { Treatment } from './Treatment';
import { outcomeAsText, typesHeldBy, withoutEffect } from './withoutEffect';

/** Of the passed `paths`, those that change neither a mutation's writes nor its result. */
export function ignoredByMutation(
  field: Field,
  args: Fields,
  paths: readonly string[],
  treatment: Treatment,
): string[] {
  const mutation = treatment.hasRun ? mutationOf(field) : undefined;
  const user = mutation && userOfSession(mutation);
  if (user) {
    const credentials = credentialsOf(field, user);
    return withoutEffect(paths, args, (some) => outcomeAsText(valuesOfRow(credentials, new Passed(some))));
  }

  const writing = mutation?.type && writesRows(field, args) ? mutation : undefined;
  const filters = writing ? pathsOfFilterThatPicked(writing, args) : [];
  const others = paths.filter((path) => !filters.some((filter) => isAtOrUnder(path, filter)));
  const subject = field.target && subjectOf(field.target, field);
  const members = typesHeldBy(subject ?? field);
  // A changed row comes back as it was written, and not as the arguments alone would give it.
  const changed = writing && { type: writing.type, keys: [0], rows: [{}], areMembers: writing.abstract !== undefined };
  return withoutEffect(others, args, (some) => {
    const writes = writing && writesThatCount(writing, some);
    return outcomeAsText([resultOfMutation(field, some, 1, changed), writes], members);
  });
}

/** False for a mutation with no effect, and for a call that cannot tell which rows it is about. */
export function writesRows(field: Field, args: Fields): boolean {
  const mutation = isMutation(field) ? mutationOf(field) : undefined;
  if (!mutation?.type) return false;
  return mutation.mayInsert || writesAsked(mutation, args).every(({ picked }) => picked);
}

/** The parts of a mutation's filter that are not understood, and because of which the call picks no row. */
export function pathsNotPicking(field: Field, args: Fields): string[] {
  const mutation = isMutation(field) ? mutationOf(field) : undefined;
  if (!mutation?.type) return [];
  const paths = filtersPassed(mutation, args).flatMap(
    ({ picker, passed }) => filterAsked(picker.filter, passed, { isStrict: true }).ignored,
  );
  return [...new Set(paths)];
}

/** A filter that picks the rows is understood whole, even where a part such as `mode: default` changes nothing. */
function pathsOfFilterThatPicked(mutation: Mutation, args: Fields): string[] {
  const isFiltered = writesAsked(mutation, args).some(({ picked }) => picked?.by === 'filter');
  if (!isFiltered) return [];
  const members = filtersPassed(mutation, args).flatMap(({ picker }) => picker.filter.members);
  return members.filter(canBePassed).map(({ path }) => path);
}

/** For each write of a call, the filter that the call passes. */
function filtersPassed(mutation: Mutation, args: Fields): { picker: FilterPicker; passed: Passed }[] {
  if (mutation.link) return [];
  return plansAsked(mutation, new Passed(args)).flatMap(([plan, passed]) => {
    const filters = plan.pickers.filter((picker) => picker.by === 'filter');
    const picker = filters.find(({ triggers }) => passed.first(triggers));
    return picker ? [{ picker, passed }] : [];
  });
}

/** The writes of a call, less the ids of other rows that cannot be the owner of a new one. */
function writesThatCount(mutation: Mutation, args: Fields): WriteAsked[] {
  return writesAsked(mutation, args).map((write) => ({
    ...write,
    otherIds: write.otherIds.filter(([argument, id]) => mutation.mayInsert && namesOwner(argument, id, mutation.type)),
  }));
}

function namesOwner(argument: Argument, id: string, type: ObjectType): boolean {
  const { schema } = type;
  const table = isUnderDatabase(schema) ? tableOfType(type) : undefined;
  if (table) {
    const owner = ownerTableOf(argument, id, table);
    return owner !== undefined && ownedRowsOf(owner, table) !== undefined;
  }
  return typeNamesOf(schema)
    .flatMap((name) => objectTypeNamed(schema, name) ?? [])
    .filter((owner) => !owner.isRoot && (mayNameOwner(argument, owner) || owner.name === typeNameInId(id)))
    .some((owner) => listsOf(owner, type).length > 0);
}
