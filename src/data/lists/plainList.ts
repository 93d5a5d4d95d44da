import { pageAsked, type PageAsked } from '../../conventions/paging';
import type { Place } from '../../generate/ids';
import type { Shape } from '../../schema/ObjectType';
import { isStated, type Read, type SourceValue } from '../model';
import { placeOf } from '../places';
import { itemsIn } from './items';
import { readRow, readRows } from './page';

/** A list field's items. `outer` is the place of a list that is itself an item. */
export function readList(read: Read, itemShape: Shape, given: SourceValue | undefined, outer?: Place): unknown {
  const place = outer ?? placeOf(read);
  const items = given && itemsIn(read, given.value, place);
  const position = outer ? `${place.position}[${place.index}]` : place.position;
  const collection = { given, items, position, size: items?.length ?? read.object.scope.graph.settings.listLength };
  const isCut = !outer && read.field.takesArguments && !isStated(given);
  const end = isCut ? cutToLimit(collection.size, pageAsked(read.field, read.args)) : collection.size;
  return readRows(read, { collection, start: 0, end, facts: {} }, (index) =>
    readRow(read, itemShape, collection, index),
  );
}

/** The length of a generated list, which is no more than was asked for. */
export function cutToLimit(length: number, { limit = Infinity, last = Infinity }: PageAsked): number {
  return Math.min(length, limit, last);
}
