import type { ArgumentRole } from '../graph/Conventions';
import { argumentAt, leafTypeOf } from '../model/Argument';
import { searchedFieldsOf } from '../model/FieldTraits';
import { lineAbout } from '../model/lineOfConventions';
import { backPointerOf, listOf } from '../model/List';
import { type Mutation, mutationOf } from '../model/Mutation';
import { filteredTypeOf, isToMany, rowShapeOf } from '../model/PageType';
import { takesPaging } from '../model/PagingArgument';
import { isExempt, isUnderDatabase, projectStatementOf } from '../model/stated';
import { writePlanOf } from '../model/WritePlan';
import { canPickRows, pathsFillingRows, pathsPickingRows, rolesOfList } from '../query/argumentRoles';
import { type Field, innermost } from '../schema/ObjectType';
import { show } from '../support/show';
import { adviceOnEffect, adviceOnPicking } from './linesToWrite';

const ROWS_TAKEN: Record<Mutation['takes'], string> = {
  'one row': 'one',
  'matching rows': 'rows of',
  'all rows': 'every',
};

/** How the conventions read a mutation, and the line that would overrule them. */
export function explainMutation(field: Field): string[] {
  const mutation = mutationOf(field);
  if (mutation.effect === 'none')
    return [`${field.coordinate} is not read as a change of any row: ${mutation.reason}.`, adviceOnEffect(field)];

  const { effect } = mutation;
  const verb = projectStatementOf(field)?.[effect] === undefined ? 'read as' : 'stated to be';
  const article = effect === 'delete' || effect === 'link' ? 'a' : 'an';
  const object = mutation.link ? describeLink(mutation) : describeWrite(mutation);
  const meaning = `${field.coordinate} is ${verb} ${article} ${effect} ${object}`;
  if (canPickRows(mutation)) return [`${meaning}.`, `To have it change nothing: ${lineAbout(field, false)}`];

  const which = mutation.link ? `of which ${(mutation.abstract ?? mutation.type).name}` : 'which';
  return [`${meaning}, but no argument says ${which}, so it changes none.`, adviceOnPicking(mutation)];
}

/** As in "by Task.tags, of the Task in id to the rows in tagIds". */
function describeLink(mutation: Mutation): string {
  const { type, abstract } = mutation;
  const link = mutation.link!;
  const { name } = abstract ?? type;
  const relation = abstract ? `${name}.${link.field.name}` : link.field.coordinate;
  if (type.isRoot || !canPickRows(mutation)) return `by ${relation}`;
  const owner = link.owner ? `the ${name} in ${link.owner.path}` : `the app's own ${name}`;
  const rows = link.rows ? `the rows in ${link.rows.path}` : 'whoever is signed in';
  return `by ${relation}, of ${owner} to ${rows}`;
}

/** As in "of one Task, picked by id, filled from input.title". */
function describeWrite(mutation: Mutation): string {
  const { type, abstract, otherTypes, takes, set, toggle } = mutation;
  const pickedBy = pathsPickingRows(mutation);
  const filledBy = pathsFillingRows(mutation);
  const isByListOfIds =
    takes === 'one row' && writePlanOf(mutation).batches.some(({ list }) => pickedBy.includes(list.path));
  const typeNames = [abstract ?? type, ...otherTypes].map(({ name }) => name);

  const parts = [`of ${ROWS_TAKEN[isByListOfIds ? 'matching rows' : takes]} ${typeNames.join(' or ')}`];
  if (pickedBy.length > 0) parts.push(`picked by ${pickedBy.join(' or ')}`);
  if (filledBy.length > 0) parts.push(`filled from ${filledBy.join(', ')}`);
  if (set) parts.push(`setting ${show(set)}`);
  if (toggle) parts.push(`turning ${toggle.name} round`);
  return parts.join(', ');
}

/** How the conventions read a list, or a field that takes paging arguments and is not read as one. */
export function explainList(field: Field): string[] {
  if (isExempt(field)) return [`${field.coordinate} is not read as a list: its conventions are false.`];
  if (isToMany(field)) return [describeList(field), adviceOnList(field)];
  if (!takesPaging(field)) return [];
  const reason = `${innermost(field.shape).type.name} has no one list of rows`;
  return [`${field.coordinate} is not read as a list: ${reason}. Give its rows in a mock or a resolver.`];
}

function describeList(list: Field): string {
  const { where } = listOf(list);
  const parts = [`${list.coordinate} is read as a list of ${rowShapeOf(list).type.name}`];
  // With tables, the relation is explained instead.
  const parent = isUnderDatabase(list.owner.schema) ? undefined : backPointerOf(list);
  if (parent) parts.push(`whose ${parent.name} is its owner`);
  if (Object.keys(where).length > 0) parts.push(`with ${show(where)}`);

  const meaning = `${parts.join(', ')}.`;
  const roles = [...rolesOfList(list)].map(([path, role]) => `${path} (${describeRole(role)})`);
  return roles.length > 0 ? `${meaning} Its arguments: ${roles.join(', ')}.` : meaning;
}

function describeRole(role: ArgumentRole): string {
  if (typeof role === 'string') return role;
  if (role.search) return `search in ${role.search.join(' and ')}`;
  if (role.owner) return `id of its ${role.owner}`;
  return `filter on ${role.field ?? role.operator}`;
}

/** A line about an argument that is ignored, or else about the first. */
function adviceOnList(list: Field): string {
  const roles = [...rolesOfList(list)];
  const [path, role] = roles.find(([, each]) => each === 'ignore') ?? roles[0] ?? [];
  if (path === undefined) return `To serve it as it stands: ${lineAbout(list, false)}`;
  const otherRole = role === 'ignore' ? roleThatFits(list, path) : 'ignore';
  return `To give an argument another role: ${lineAbout(list, { arguments: { [path]: otherRole } })}`;
}

/** A role for the line that is suggested, which must be one that the argument can play. */
function roleThatFits(list: Field, path: string): ArgumentRole {
  const argument = argumentAt(list, path);
  const scalar = argument && leafTypeOf(argument)?.name;
  const type = filteredTypeOf(list);
  if (scalar === 'String' && type && searchedFieldsOf(type).all.length > 0) return 'search';
  if (scalar === 'Int') return 'offset';
  return scalar === 'Boolean' && type ? 'reverse' : 'ignore';
}
