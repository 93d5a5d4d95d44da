import type { ArgumentRole } from '../graph/Conventions';
import type { Field, ObjectType } from '../schema/ObjectType';
import { once } from '../support/once';
import { type Fields, spaced } from '../support/values';
import { backPointerOf } from './collections';
import { filteredFieldOf } from './filteredFields';
import { filterOf } from './filters';
import { declaredInputsOf, fieldsOf, type Input } from './inputs';
import { fieldLike, mentions } from './names';
import { pageGivenBy, rowTypeOf } from './pages';
import { pagingArgumentsOf, takesPaging } from './paging';
import { filteredTypeOf } from './relationFilters';
import { sortRoleOf } from './sorts';
import { statedOf } from './stated';

/** What a field that holds many rows means. */
export interface List {
  type: ObjectType | undefined;
  /** The field by which its rows point back at its owner. */
  parent: Field | undefined;
  /** The values that its rows have, whatever its arguments. */
  where: Readonly<Fields>;
  isPaged: boolean;
  /** The state that its name asks of a row, such as "archived", if a new row would not be in it. */
  state: string | undefined;
  /** What each argument does, by its path. It is worked out when it is first asked for. */
  roles(this: void): ReadonlyMap<string, ArgumentRole>;
}

const LATER_STATES =
  /\b(archived?|deleted|removed|trash(ed)?|spam|hidden|blocked|banned|expired|cancell?ed|rejected|failed|completed|done|closed|finished|resolved|past|overdue|favou?rited?|starred|pinned|bookmarked|saved|liked|featured|popular|trending|top)\b/;

export const listOf = once((field: Field): List => {
  const type = rowTypeOf(field);
  const { inverse, where = {} } = statedOf(field) ?? {};
  const [state] = LATER_STATES.exec(spaced(field.name)) ?? [];
  return {
    type,
    parent: inverse === undefined ? backPointerOf(field) : type?.field(inverse),
    where,
    isPaged: pageGivenBy(field)?.connection !== undefined || takesPaging(field),
    state: state && !mentions(type?.name ?? '', state) ? state : undefined,
    roles: () => rolesOf(field),
  };
});

const rolesOf = once((field: Field): Map<string, ArgumentRole> => {
  const type = filteredTypeOf(field);
  const roles = new Map<string, ArgumentRole>(pagingArgumentsOf(field).map(({ path, role }) => [path.join('.'), role]));
  for (const [path, role] of Object.entries(statedOf(field)?.arguments ?? {})) roles.set(path, role);
  const note = (input: Input): void => {
    if (roles.has(input.path)) return;
    const isField = type !== undefined && fieldLike(type, input.name) !== undefined;
    const sorting = type && sortRoleOf(input.name);
    if (sorting && !(isField && filterOf(type, [input]).condition))
      return void roles.set(input.path, sorting === 'key' ? 'sort' : sorting === 'direction' ? sorting : 'reverse');
    // An object of options is what its members are.
    const inner = input.path.includes('.') || isField ? undefined : fieldsOf(input);
    const isOptions = inner?.some(({ path, name }) => roles.has(path) || sortRoleOf(name) === 'key');
    if (isOptions) return inner!.forEach(note);
    const filtered = type && filteredFieldOf(type, input);
    const isSearch = type && !fieldsOf(input) && filterOf(type, [input]).condition?.kind === 'search';
    roles.set(input.path, isSearch ? 'search' : type && (filtered ?? fieldsOf(input)) ? 'filter' : 'ignore');
  };
  declaredInputsOf(field).forEach(note);
  return roles;
});
