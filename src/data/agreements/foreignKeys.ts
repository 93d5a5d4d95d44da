import type { GraphQLLeafType } from 'graphql';
import { isRef } from '../../entities/refs';
import { isMockList } from '../../graph/isMockList';
import { type ForeignKey, foreignKeyOf } from '../../model/ForeignKey';
import { isKey, keyAs } from '../../model/Key';
import { asRowsOf, isToMany, rowTypeOf } from '../../model/PageType';
import { toWire } from '../../schema/leafValues';
import { innermost } from '../../schema/ObjectType';
import { isError } from '../../support/AmarilloError';
import { all, attempt, type Eventually, then } from '../../support/eventually';
import { type Fields, isList, isRecord } from '../../support/values';
import { complete } from '../complete';
import { rowsIn } from '../lists/pagedField';
import { GENERATED, isGenerated, isStated, type SourceValue } from '../origins';
import { internalRead } from '../selection';
import { isBeingAsked, peek, readAhead } from '../shared';
import type { MockObject, Read } from '../types';
import type { Agreement } from './Agreement';

/** `writerId` is `writer.id`. If only one is stated, the other follows it. If neither is, the key follows the object. */
export const foreignKeys: Agreement = {
  appliesTo: (field) => foreignKeyOf(field) !== undefined,
  isShared: true,
  adjust(read, values) {
    const foreignKey = foreignKeyOf(read.field)!;
    return read.field === foreignKey.key ? followObject(read, foreignKey, values) : followKey(read, foreignKey, values);
  },
};

function followObject(
  read: Read,
  { key, relation, repeats }: ForeignKey,
  values: SourceValue[],
): Eventually<SourceValue[]> {
  if (isStated(values[0])) return values;
  const internal = internalRead(read.object, relation, read);
  if (isBeingAsked(internal)) return values;
  const keyOf = (related: unknown): unknown =>
    then(related, (object) => {
      const field = object && !isError(object) ? (object as MockObject).type.field(repeats) : undefined;
      if (!field) return object === null && key.isNullable ? null : undefined;
      return then(readAhead(internalRead(object as MockObject, field, read)), (id) =>
        keyAs(key, toWire(innermost(field.shape).type as GraphQLLeafType, id)),
      );
    });
  const keysOf = (related: unknown): unknown =>
    then(rowsIn(related, read), (rows) => then(all(rows.map(keyOf)), (keys) => keys.filter(isKey)));

  // The relation's own failure shows where the query selects it.
  const found = attempt(
    () => then(readAhead(internal), key.shape.kind === 'list' ? keysOf : keyOf),
    () => undefined,
  );
  return then(found, (value) => (value === undefined ? values : [{ origin: GENERATED, value }]));
}

function followKey(
  read: Read,
  { key, relation, repeats, leads }: ForeignKey,
  values: SourceValue[],
): Eventually<SourceValue[]> {
  const stated = values.filter(isStated);
  const isDecided = ({ value }: SourceValue): boolean =>
    !isRecord(value) || isError(value) || isRef(value) || isMockList(value) || value[repeats] !== undefined;
  if (stated.some(isDecided) || (stated.length > 0 && isToMany(relation))) return values;
  return then(peek(read, key), ([given]) => {
    if (!isStated(given) && values.some(isDecided)) return values;
    const made = (): unknown => complete(internalRead(read.object, key, read), key.shape, []);
    return then(given ? given.value : leads ? made() : undefined, (held) => {
      if (held === null && relation.isNullable && stated.length === 0) return [{ origin: GENERATED, value: null }];
      const target = rowTypeOf(relation)?.field(repeats);
      const objectFor = (id: unknown): Fields | undefined => {
        const value = target ? keyAs(target, id) : id;
        return isKey(value) ? { [repeats]: value } : undefined;
      };
      const value = isList(held) ? asRowsOf(relation, held.map(objectFor)) : objectFor(held);
      if (value === undefined) return values;
      return [
        ...stated,
        { origin: GENERATED, value },
        ...values.filter((other) => isGenerated(other) && !isDecided(other)),
      ];
    });
  });
}
