import { isEnumType } from 'graphql';
import type { RowAccess } from '../../data/lists/collection';
import type { Read } from '../../data/types';
import type { Condition } from '../../model/Condition';
import { choicesOf, freeTextIn, isContext } from '../../model/FieldTraits';
import { isOwnId, isUnique, type Key } from '../../model/Key';
import { isToMany } from '../../model/PageType';
import { sideOf } from '../../model/Relation';
import { referencesIn } from '../../query/listRequest';
import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { all, type Eventually, then } from '../../support/eventually';
import { canonicalJson, type Fields, toList } from '../../support/values';
import { rowsThatSatisfy } from '../findRows';
import { hasSearch } from '../matching';
import type { ListRows } from '../Rows';
import { filterRows, readCandidates } from '../selecting';
import { makeRow, objectsOf } from './findInTables';
import { stateOf, tablesOf } from './state';

type LeafTest = Extract<Condition, { kind: 'leaf' }>;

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
    each.kind === 'leaf' && each.isLoose
      ? then(hasRow([each]), (isEqual): Condition => (isEqual ? each : { ...each, operator: 'containsInAnyCase' }))
      : each,
  );
  return then(all(makeRowsFor(list, type, conditions)), () =>
    then(all(loosened), (of) => ({ ...view(), condition: { kind: 'all', of } })),
  );
}

function isEquality(condition: Condition): condition is LeafTest {
  return (
    condition.kind === 'leaf' && /^(equals|isIn)$/.test(condition.operator) && toList(condition.operand).length > 0
  );
}

/** Whether a test asks for a value that no schema could list and no generated row is likely to have, such as a slug. */
function isUnlisted({ field }: LeafTest): boolean {
  const { type } = innermost(field.shape);
  if (isEnumType(type) || type.name === 'Boolean' || choicesOf(field)) return false;
  return !freeTextIn(field) && !isOwnId(field) && !isContext(field) && !sideOf(field);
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
    tests.some((test) => freeTextIn(test.field) === 'name' || isOwnId(test.field)) ||
    conditions.some(hasSearch)
  )
    return [];
  const { asked } = stateOf(scope);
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
          if (!found)
            makeRow(
              scope,
              type,
              values,
              isUnique(unlisted.field) ? 'looked up' : 'named',
              side && { side, owner: owner.key },
            );
        },
      );
    });
}
