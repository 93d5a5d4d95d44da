import type { Place } from '../generate/ids';
import type { Shape } from '../schema/ObjectType';
import { isError } from '../support/AmarilloError';
import { isPromise, then } from '../support/eventually';
import { leafValue } from './leaves';
import { isPagedField, readPagedField } from './lists/connection';
import { blankItems, itemsIn, settleItem, valuesOfItem } from './lists/items';
import { type Read, type SourceValue, wrongShape } from './model';
import { createObject } from './object';
import { itemPlace, placeOf } from './places';
import { askSources, describesList, describesObject, isStubbedUnderAlias, resolverOf } from './sources';

/** A field's value: a leaf, a `MockObject`, null, or lists of those. A failed list item is an `Error`. */
export function readField(read: Read): unknown {
  const { object, field } = read;
  // The id was settled when the object was made. Only a resolver, or a stub under an alias, says otherwise.
  if (field === object.idField && !resolverOf(read) && !isStubbedUnderAlias(read)) return object.id;
  if (isPagedField(read)) return readPagedField(read);
  const values = askSources(read);
  return isPromise(values)
    ? values.then((settled) => complete(read, field.shape, settled))
    : complete(read, field.shape, values);
}

/** Turns what the sources give for a place into its value, generating what they leave open. */
export function complete(read: Read, shape: Shape, values: SourceValue[], place?: Place): unknown {
  const first = values[0];
  if (first?.value === null) return null;
  if (isError(first?.value)) throw first.value;
  if (shape.kind === 'leaf') return leafValue(read, shape.type, first, place);
  if (shape.kind === 'list') return completeList(read, shape.item, first, place);
  if (first && !describesObject(first.value) && !describesList(first.value)) {
    throw wrongShape(read, 'an object or its id', first.value);
  }
  return createObject(read, shape, values, place ?? placeOf(read));
}

/** `outer` is the place of a list that is itself an item. */
function completeList(read: Read, itemShape: Shape, list: SourceValue | undefined, outer?: Place): unknown[] {
  const place = outer ?? placeOf(read);
  const items = list ? itemsIn(read, list.value, place) : blankItems(read, read.object.scope.graph.settings.listLength);
  return items.map((item, index) =>
    settleItem(read, () =>
      then(valuesOfItem(read, list, item), (values) =>
        complete(read, itemShape, values, itemPlace(place, index, outer !== undefined)),
      ),
    ),
  );
}
