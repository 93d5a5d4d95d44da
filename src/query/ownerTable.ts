import { typeNameInId } from '../generate/ids';
import type { Argument } from '../model/Argument';
import { tableNamed } from '../model/TableType';
import { ownerTableNamedBy } from '../model/WritePlan';
import type { ObjectType } from '../schema/ObjectType';
import { wordsOf } from '../support/values';

/**
 * The table in which an id that a mutation passes may name the owner of a new row of `table`. Where the argument does not
 * say which table, a generated id such as `Project-0000000001` does.
 */
export function ownerTableOf(argument: Argument, id: string, table: ObjectType): ObjectType | undefined {
  const named = ownerTableNamedBy(argument, table);
  if (named === 'own field') return undefined;
  return named ?? tableNamed(table.schema, wordsOf(typeNameInId(id) ?? ''));
}
