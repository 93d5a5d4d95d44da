import { isEnumType } from 'graphql';
import type { RowAccess } from '../../data/lists/collection';
import type { Read } from '../../data/model';
import type { Condition } from '../../infer/conditions';
import { isContext, searchedFieldsOf } from '../../infer/filteredFields';
import { isUnique, type Key } from '../../infer/keys';
import { isOwnId, referencesIn } from '../../infer/listRequests';
import { EXACT_FILTERS } from '../../infer/operands';
import { operatorNamed } from '../../infer/operators';
import { isToMany } from '../../infer/pages';
import { sideOf } from '../../infer/tables/relations';
import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { all, type Eventually, then } from '../../support/eventually';
import { canonicalJson, type Fields, spaced, toList, wordsOf } from '../../support/values';
import { rowsThatSatisfy } from '../findRows';
import { hasSearch } from '../matching';
import type { ListRows } from '../Rows';
import { filterRows, readCandidates } from '../selecting';
import { makeRow, objectsOf } from './findInTables';
import { stateOf, tablesOf } from './state';

type Test = Extract<Condition, { kind: 'leaf' }>;

/** A list's rows with its filter, once a generated table has a row for each value that the schema cannot list. */
export function withFilter(
  list: Read,
  type: ObjectType,
  view: () => ListRows,
  conditions: Condition[],
  access: RowAccess,
): Eventually<ListRows> {
  if (conditions.length === 0) return view();
  const hasRow = (of: Condition[]): Eventually<boolean> =>
    then(readCandidates(list, view(), access), (candidates) =>
      then(filterRows(candidates, { kind: 'all', of }, list), (filtered) => filtered.some(({ isIn }) => isIn)),
    );
  const loosened = conditions.map((each) =>
    isLooseName(each)
      ? then(hasRow([each]), (isEqual): Condition => (isEqual ? each : { ...each, operator: 'containsInAnyCase' }))
      : each,
  );
  return then(all(makeRowsFor(list, type, conditions)), () =>
    then(all(loosened), (of) => ({ ...view(), condition: { kind: 'all', of } })),
  );
}

function isName({ name }: Field): boolean {
  return /\b(name|title|label|subject|headline)$/.test(spaced(name)) && !/^user_?name$/i.test(name);
}

/** `name: "tea"`, as opposed to `name: { eq: "tea" }`. */
function isLooseName(condition: Condition): condition is Test {
  if (condition.kind !== 'leaf' || condition.operator !== 'equals' || !isName(condition.field)) return false;
  const { path, operand } = condition;
  return (
    typeof operand === 'string' &&
    path !== undefined &&
    !EXACT_FILTERS.test(path) &&
    !operatorNamed(wordsOf(path).at(-1)!)
  );
}

function isEquality(condition: Condition): condition is Test {
  return (
    condition.kind === 'leaf' && /^(equals|isIn)$/.test(condition.operator) && toList(condition.operand).length > 0
  );
}

function isUnlisted({ field }: Test): boolean {
  const { type } = innermost(field.shape);
  const isText =
    isName(field) ||
    (searchedFieldsOf(field.owner).all.includes(field) &&
      /\b(description|body|text|content|notes?)$/.test(spaced(field.name)));
  return (
    !isEnumType(type) && type.name !== 'Boolean' && !isText && !isOwnId(field) && !isContext(field) && !sideOf(field)
  );
}

/** No more rows than this are made for one filter. */
const MAX_MADE = 25;

function makeRowsFor(list: Read, type: ObjectType, conditions: Condition[]): Eventually<unknown>[] {
  const { object: owner, field } = list;
  const { scope } = owner;
  const tests = conditions.filter(isEquality).filter((test) => !isContext(test.field));
  const [unlisted] = tests.filter(isUnlisted);
  const tables = tablesOf(scope);
  if (
    !unlisted ||
    tables.table(type).isStated ||
    tests.some((test) => isName(test.field) || isOwnId(test.field)) ||
    conditions.some(hasSearch)
  )
    return [];
  const { asked, seen } = stateOf(scope);
  const side = sideOf(field);
  const references = referencesIn({ kind: 'all', of: conditions });
  const valueOf = (each: Field, value: unknown): unknown => (isToMany(each) ? [value] : value);

  return toList(unlisted.operand)
    .slice(0, MAX_MADE)
    .map((operand) => {
      const values = Object.fromEntries([
        ...references.map(({ field: each, ids }) => [each.name, valueOf(each, ids[0])]),
        ...tests.map((test) => [
          test.field.name,
          valueOf(test.field, test === unlisted ? operand : toList(test.operand)[0]),
        ]),
      ]) as Fields;
      const name = `${type.name} ${side ? owner.identity : ''} ${canonicalJson(values)}`;
      if (asked.get(name)) return undefined;
      asked.set(name, true);
      // A unique value is on one row, whatever else is asked for.
      const others = isUnique(unlisted.field)
        ? []
        : [
            ...references.map(({ condition }) => condition),
            ...tests.filter((test) => test !== unlisted && isUnlisted(test)),
          ];
      const condition: Condition = { kind: 'all', of: [{ ...unlisted, operator: 'equals', operand }, ...others] };
      const keys: Key[] =
        side && !isUnique(unlisted.field)
          ? tables.linked(side, owner.key).map(({ key }) => key)
          : tables.table(type).all();
      return then(
        then(objectsOf(scope, type, keys), (objects) => rowsThatSatisfy(objects, condition)),
        ([found]) => {
          if (found) return;
          const key = makeRow(scope, type, values, isUnique(unlisted.field) ? 'looked up' : 'named');
          if (side) seen.link(side, owner.key, key);
        },
      );
    });
}
