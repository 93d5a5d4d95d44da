import { canBeKey, isUnique, keyFieldOf } from '../../model/Key';
import { isPayloadType } from '../../model/Outcome';
import { joinedSidesOf } from '../../model/Relation';
import { isTenant } from '../../model/Singleton';
import { isUnderDatabase, statedOfType } from '../../model/stated';
import { tableOfType } from '../../model/TableType';
import type { ObjectType } from '../../schema/ObjectType';
import type { Draft } from './Draft';

/** Writes out what tells a type's rows apart, and what its table is to the others. */
export function describeType(draft: Draft, type: ObjectType): void {
  if (type.isRoot) return;
  draft.sayOfType(type, statedOfType(type));
  const isRow = isUnderDatabase(type.schema) ? tableOfType(type) !== undefined : !isPayloadType(type);
  if (!isRow) return;
  const keyField = keyFieldOf(type);
  const key = keyField && canBeKey(keyField) ? keyField.name : undefined;
  draft.sayOfType(type, { key, table: key === undefined && tableOfType(type) === type ? true : undefined });
  describeUniqueFields(draft, type);
  if (!isUnderDatabase(type.schema)) return;

  const joins = joinedSidesOf(type)?.map(({ fields }) => fields[0]?.name);
  draft.sayOfType(type, {
    joins: joins?.every(Boolean) ? (joins as [string, string]) : undefined,
    tenant: isTenant(type) || undefined,
  });
}

export function describeUniqueFields(draft: Draft, type: ObjectType): void {
  const leaves = type.fields.filter(({ shape, needsArguments }) => shape.kind === 'leaf' && !needsArguments);
  const unique = leaves.filter((field) => field !== keyFieldOf(type) && isUnique(field));
  if (unique.length > 0) draft.sayOfType(type, { unique: unique.map(({ name }) => name) });
}
