import type { Place } from '../generate/ids';
import { connectionOf } from '../model/PageType';
import { pageAsked } from '../query/pageAsked';
import type { Shape } from '../schema/ObjectType';
import { isError } from '../support/AmarilloError';
import { then } from '../support/eventually';
import { leafValue } from './leaves';
import type { Collection, Row, RowAccess } from './lists/collection';
import { itemsIn } from './lists/items';
import { cutPage, defaultCursorOf, lengthServed, type Page, placeOfRow, readRows, valuesOfRow } from './lists/page';
import { createObject } from './object';
import type { SourceValue } from './origins';
import { placeOf } from './places';
import { wrongShape } from './scope';
import { describesList, describesObject } from './sources';
import type { Read } from './types';

/** Turns what the sources give for a place into its value, generating what they leave open. */
export function complete(read: Read, shape: Shape, values: SourceValue[], place?: Place): unknown {
  const first = values[0];
  if (first?.value === null) return null;
  if (isError(first?.value)) throw first.value;
  if (shape.kind === 'leaf') return leafValue(read, shape.type, first, place);
  if (shape.kind === 'list') return readList(read, shape.item, first, place);
  if (first && !describesObject(first.value) && !describesList(first.value)) {
    throw wrongShape(read, 'an object or its id', first.value);
  }
  return createObject(read, shape, values, place ?? placeOf(read));
}

/** A list field's items. `outer` is the place of a list that is itself an item. */
function readList(read: Read, itemShape: Shape, given: SourceValue | undefined, outer?: Place): unknown {
  const place = outer ?? placeOf(read);
  const items = given && itemsIn(read, given.value, place);
  const position = outer ? `${place.position}[${place.index}]` : place.position;
  const { backEnd, settings } = read.object.scope;
  const collection = { given, items, position, size: items?.length ?? settings.listLength };
  const isField = !outer && read.field.shape.kind === 'list' && !connectionOf(read.object.type);
  return then(isField ? backEnd?.select(read, collection, plainAccess(read, itemShape)) : undefined, (selected) => {
    const asked = isField && read.field.takesArguments ? pageAsked(read.field, read.args) : { firstPage: 1 };
    const page: Page = selected
      ? cutPage(selected, asked, defaultCursorOf)
      : { collection, start: 0, end: lengthServed(collection, asked), facts: {} };
    if (page.unknownCursors) read.unknownCursors = page.unknownCursors;
    return readRows(read, page, (row) => readRow(read, itemShape, page.collection, row));
  });
}

/** A row of a collection, as an object or a leaf of this shape. */
export function readRow(read: Read, shape: Shape, collection: Collection, row: Row): unknown {
  return then(valuesOfRow(read, collection, row), (values) =>
    complete(read, shape, values, placeOfRow(collection.position, row)),
  );
}

/** For rows that stand in a plain list. */
export function plainAccess(read: Read, shape: Shape): RowAccess {
  const internal = { ...read, isInternal: true };
  return {
    read: (collection, row) => readRow(internal, shape, collection, row),
    cursorOf: (_collection, row) => defaultCursorOf(row),
  };
}
