import type { ArgumentRole } from '../graph/Conventions';
import { argumentAt, leafTypeOf } from '../model/Argument';
import { searchedFieldsOf } from '../model/FieldTraits';
import { lineAbout } from '../model/lineOfConventions';
import { listOf } from '../model/List';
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
  if (mutation.effect === 'none') {
    return [`${field.coordinate} is not read as a change of any row: ${mutation.reason}.`, adviceOnEffect(field)];
  }
  const { effect, type, takes, set, toggle, link } = mutation;
  const isStated = projectStatementOf(field)?.[effect] !== undefined;
  const opening = `${field.coordinate} is ${isStated ? 'stated to be' : 'read as'} ${/^(delete|link)$/.test(effect) ? 'a' : 'an'} ${effect}`;
  const advice = `To have it change nothing: ${lineAbout(field, false)}`;
  if (link) {
    const { name } = mutation.abstract ?? type;
    const owner = link.owner ? `the ${name} in ${link.owner.path}` : `the app's own ${name}`;
    const rows = link.rows ? `the rows in ${link.rows.path}` : 'whoever is signed in';
    const relation = mutation.abstract ? `${name}.${link.field.name}` : link.field.coordinate;
    if (!canPickRows(mutation))
      return [
        `${opening} by ${relation}, but no argument says of which ${name}, so it changes none.`,
        adviceOnPicking(mutation),
      ];
    return [`${opening} by ${relation}${type.isRoot ? '' : `, of ${owner} to ${rows}`}.`, advice];
  }
  const pickedBy = pathsPickingRows(mutation);
  const filledBy = pathsFillingRows(mutation);
  const isByListOfIds =
    takes === 'one row' && writePlanOf(mutation).batches.some(({ list }) => pickedBy.includes(list.path));
  const parts = [
    `${opening} of ${ROWS_TAKEN[isByListOfIds ? 'matching rows' : takes]} ${[mutation.abstract ?? type, ...mutation.otherTypes].map(({ name }) => name).join(' or ')}`,
    ...(pickedBy.length > 0 ? [`picked by ${pickedBy.join(' or ')}`] : []),
    ...(filledBy.length > 0 ? [`filled from ${filledBy.join(', ')}`] : []),
    ...(set ? [`setting ${show(set)}`] : []),
    ...(toggle ? [`turning ${toggle.name} round`] : []),
  ];
  if (!canPickRows(mutation))
    return [`${parts.join(', ')}, but no argument says which, so it changes none.`, adviceOnPicking(mutation)];
  return [`${parts.join(', ')}.`, advice];
}

/** The same for a list, or for a field that takes paging arguments and is not read as one. */
export function explainList(field: Field): string[] {
  if (isExempt(field)) return [`${field.coordinate} is not read as a list: its conventions are false.`];
  if (!isToMany(field))
    return takesPaging(field)
      ? [
          `${field.coordinate} is not read as a list: ${innermost(field.shape).type.name} has no one list of rows. Give its rows in a mock or a resolver.`,
        ]
      : [];
  const { where } = listOf(field);
  // With tables, the relation is explained.
  const parent = isUnderDatabase(field.owner.schema) ? undefined : listOf(field).parent;
  const nameOf = (role: ArgumentRole): string => {
    if (typeof role === 'string') return role;
    return role.search
      ? `search in ${role.search.join(' and ')}`
      : role.owner
        ? `id of its ${role.owner}`
        : `filter on ${role.field ?? role.operator}`;
  };
  const parts = [
    `${field.coordinate} is read as a list of ${rowShapeOf(field).type.name}`,
    ...(parent ? [`whose ${parent.name} is its owner`] : []),
    ...(Object.keys(where).length > 0 ? [`with ${show(where)}`] : []),
  ];
  const all = [...rolesOfList(field)];
  const [path, role] = all.find(([, each]) => each === 'ignore') ?? all[0] ?? [];
  return [
    `${parts.join(', ')}.${all.length > 0 ? ` Its arguments: ${all.map(([each, does]) => `${each} (${nameOf(does)})`).join(', ')}.` : ''}`,
    path === undefined
      ? `To serve it as it stands: ${lineAbout(field, false)}`
      : `To give an argument another role: ${lineAbout(field, { arguments: { [path]: role === 'ignore' ? roleThatFits(field, path) : 'ignore' } })}`,
  ];
}

/** A role for the line that is suggested, which must be one that the argument can play. */
function roleThatFits(list: Field, path: string): ArgumentRole {
  const argument = argumentAt(list, path);
  const [scalar, type] = [argument && leafTypeOf(argument)?.name, filteredTypeOf(list)];
  if (scalar === 'String' && type && searchedFieldsOf(type).all.length > 0) return 'search';
  return scalar === 'Int' ? 'offset' : scalar === 'Boolean' && type ? 'reverse' : 'ignore';
}
