import { mayHoldChanges, holdsChangesOf, isCount } from '../../model/Outcome';
import type { Field } from '../../schema/ObjectType';
import { then } from '../../support/eventually';
import { isStated, GENERATED } from '../origins';
import type { Agreement } from './Agreement';
import { mutationBehind, statedFailure } from './outcomes';

/** A mutation that was given errors has changed no row, so its payload holds none, nor their ids or their number. */
export const refusals: Agreement = {
  appliesTo: (field) => mayHoldChanges(field),
  adjust(read, values) {
    const { object, field } = read;
    const mutation = isStated(values[0]) ? undefined : mutationBehind(object);
    const none = mutation && holdsChangesOf(field, mutation) ? noneIn(field) : undefined;
    if (none === undefined) return values;
    return then(statedFailure(read), (failure) =>
      failure === 'error' ? [{ origin: GENERATED, value: none }] : values,
    );
  },
};

/** Undefined for a field that must hold something. */
function noneIn(field: Field): unknown {
  if (isCount(field)) return 0;
  if (field.shape.kind === 'list') return [];
  return field.isNullable ? null : undefined;
}
