import { pageTypeOf } from '../../conventions/pages';
import { pageAsked, type PageAsked } from '../../conventions/paging';
import type { Place } from '../../generate/ids';
import type { Shape } from '../../schema/ObjectType';
import { then } from '../../support/eventually';
import { isStated, type Read, type SourceValue } from '../model';
import { placeOf } from '../places';
import { itemsIn } from './items';
import { cutPage, defaultCursorOf, plainAccess, readRow, readRows } from './page';

/** A list field's items. `outer` is the place of a list that is itself an item. */
export function readList(read: Read, itemShape: Shape, given: SourceValue | undefined, outer?: Place): unknown {
  const place = outer ?? placeOf(read);
  const items = given && itemsIn(read, given.value, place);
  const position = outer ? `${place.position}[${place.index}]` : place.position;
  const collection = { given, items, position, size: items?.length ?? read.object.scope.settings.listLength };
  const { backEnd } = read.object.scope;
  const isField = !outer && read.field.shape.kind === 'list' && !pageTypeOf(read.object.type)?.connection;
  return then(isField ? backEnd?.open(read, collection, plainAccess(read, itemShape)) : undefined, (opened) => {
    const asked = isField && read.field.takesArguments ? pageAsked(read.field, read.args) : { firstPage: 1 };
    const end = isStated(given) ? collection.size : cutToLimit(collection.size, asked);
    const page = opened ? cutPage(opened, asked, defaultCursorOf) : { collection, start: 0, end, facts: {} };
    return readRows(read, page, (row) => readRow(read, itemShape, page.collection, row));
  });
}

/** The length of a generated list, which is no more than was asked for. */
export function cutToLimit(length: number, { limit = Infinity, last = Infinity }: PageAsked): number {
  return Math.min(length, limit, last);
}
