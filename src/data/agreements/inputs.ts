import { isCount, isPayloadType, subjectOf } from '../../model/Outcome';
import { type ChangedRows, resultOfMutation } from '../../query/mutationResult';
import { isError } from '../../support/AmarilloError';
import { then } from '../../support/eventually';
import { itemsIn } from '../lists/items';
import { ARGUMENTS, GENERATED, type SourceValue } from '../origins';
import { placeOf } from '../places';
import { peek } from '../shared';
import { describesList, fits } from '../sources';
import type { Read } from '../types';
import type { Agreement } from './Agreement';
import { mutationBehind } from './outcomes';

/** A mutation's input comes back in its result. */
export function echoInput({ object, field, args }: Read, values: SourceValue[], changed?: ChangedRows): SourceValue[] {
  const first = values[0]?.value;
  const takesOne = field.shape.kind === 'leaf' || field.shape.kind === 'list';
  if (first === null || isError(first) || (takesOne && values.length > 0)) return values;
  const value = resultOfMutation(field, args, object.scope.settings.listLength, changed);
  return value !== undefined && fits(values, value) ? [...values, { origin: ARGUMENTS, value }] : values;
}

/** `affected_rows` is the length of `returning`. */
export const counts: Agreement = {
  appliesTo: (field) => isCount(field) && isPayloadType(field.owner),
  adjust(read, values) {
    const mutation = values.length === 0 ? mutationBehind(read.object) : undefined;
    const rows = mutation && subjectOf(read.object.type, mutation);
    if (rows?.shape.kind !== 'list') return values;
    return then(peek(read, rows), ([given]) => {
      const length = given ? lengthOf(read, given.value) : read.object.scope.settings.listLength;
      return [{ origin: GENERATED, value: length }];
    });
  },
};

function lengthOf(read: Read, list: unknown): number {
  return describesList(list) ? itemsIn(read, list, placeOf(read)).length : 0;
}
