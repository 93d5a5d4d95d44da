import type { ArgumentRole, Conventions, FieldConventions } from '../graph/Conventions';
import { listOf } from '../model/List';
import { type Mutation, mutationOf } from '../model/Mutation';
import { isToMany, rowShapeOf } from '../model/PageType';
import { takesPaging } from '../model/PagingArgument';
import { isExempt, modeOf, projectStatementOf } from '../model/stated';
import { pathsFillingRows, pathsPickingRows, rolesOfList } from '../query/argumentRoles';
import { type Field, innermost } from '../schema/ObjectType';
import { show } from '../support/show';

export const lineOfConventions = (conventions: Conventions): string =>
  `"conventions": ${JSON.stringify(conventions, null, 1).replace(/\s+/g, ' ')}`;

export const overrule = (field: Field, stated: FieldConventions | false): string =>
  lineOfConventions({ fields: { [field.coordinate]: stated } });

const ROWS_TAKEN: Record<Mutation['takes'], string> = {
  'one row': 'one',
  'matching rows': 'rows of',
  'all rows': 'every',
};

/** How the conventions read a mutation, and the line that would overrule them. */
export function explainMutation(field: Field): string[] {
  const mutation = mutationOf(field);
  if (mutation.effect === 'none') {
    const [effect, type] = mutation.likely ?? ['update'];
    return [
      `${field.coordinate} is not read as a change of any row: ${mutation.reason}.`,
      `To state what it does: ${overrule(field, { [effect]: type?.name ?? 'Type' })}`,
    ];
  }
  const { effect, type, takes, set, toggle, link } = mutation;
  const isStated = projectStatementOf(field)?.[effect] !== undefined;
  const opening = `${field.coordinate} is ${isStated ? 'stated to be' : 'read as'} ${/^(delete|link)$/.test(effect) ? 'a' : 'an'} ${effect}`;
  const advice = `To have it change nothing: ${overrule(field, false)}`;
  if (link) {
    const sides = `, of ${link.owner ? `the ${type.name} in ${link.owner.path}` : `the app's own ${type.name}`} to ${link.rows ? `the rows in ${link.rows.path}` : 'whoever is signed in'}`;
    return [`${opening} by ${link.field.coordinate}${type.isRoot ? '' : sides}.`, advice];
  }
  const pickedBy = pathsPickingRows(mutation);
  const filledBy = pathsFillingRows(mutation);
  const parts = [
    `${opening} of ${ROWS_TAKEN[takes]} ${[type, ...mutation.otherTypes].map(({ name }) => name).join(' or ')}`,
    ...(pickedBy.length > 0 ? [`picked by ${pickedBy.join(' or ')}`] : []),
    ...(filledBy.length > 0 ? [`filled from ${filledBy.join(', ')}`] : []),
    ...(set ? [`setting ${show(set)}`] : []),
    ...(toggle ? [`turning ${toggle.name} round`] : []),
  ];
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
  const parent = modeOf(field.owner.schema) === 'database' ? undefined : listOf(field).parent;
  const nameOf = (role: ArgumentRole): string => (typeof role === 'object' ? `filter on ${role.field}` : role);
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
      ? `To serve it as it stands: ${overrule(field, false)}`
      : `To give an argument another role: ${overrule(field, { arguments: { [path]: role === 'ignore' ? 'search' : 'ignore' } })}`,
  ];
}
