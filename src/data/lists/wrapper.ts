import type { PageType } from '../../model/PageType';
import { takesPaging } from '../../model/PagingArgument';
import { pageAsked } from '../../query/pageAsked';
import type { Field } from '../../schema/ObjectType';
import { attempt, type Eventually, then } from '../../support/eventually';
import { complete, plainAccess } from '../complete';
import { placeOf } from '../places';
import { internalRead } from '../selection';
import { peek } from '../shared';
import type { MockObject, Read } from '../types';
import type { Collection } from './collection';
import { ownTotalOf } from './metadata';
import { collectionOf, cutPage, defaultCursorOf, factsOf, lengthServed, type Page } from './page';

/** A page's total before it is made to agree with the page. */
type Total = { total: number; isStated: boolean } | undefined;

/** The page in an object such as `{ items, totalCount }`. */
export function loadWrappedPage(read: Read, list: Read, type: PageType): Eventually<Page> {
  const holder = type.holders.reduce<unknown>(
    (outer, field) => then(outer, (object) => object && objectIn({ ...read, object: object as MockObject }, field)),
    read.object,
  );
  return then(holder, (object) =>
    object
      ? loadRowsIn(object as MockObject, read, list, type)
      : describePage(list, type, collectionOf(read, undefined, '', 0), undefined),
  );
}

/** The object between a page and its rows, as it is with no regard to the page. */
function objectIn(read: Read, field: Field): unknown {
  const inner = internalRead(read.object, field, read);
  return attempt(
    () => then(peek(read, field), (values) => complete(inner, field.shape, values)),
    () => null,
  );
}

function loadRowsIn(object: MockObject, read: Read, list: Read, type: PageType): Eventually<Page> {
  const { rows, metadata } = type;
  const { settings, backEnd } = object.scope;
  return then(peek({ object, skip: read.skip }, rows), ([given]) =>
    then(ownTotalOf(read, metadata), (own) => {
      const rowsRead = internalRead(object, rows, read);
      const collection = collectionOf(rowsRead, given, placeOf(rowsRead).position, settings.listLength);
      const sized = own?.isStated && !given ? { ...collection, size: own.total, isSizeStated: true } : collection;
      const access = plainAccess(rowsRead, rows.shape.kind === 'list' ? rows.shape.item : rows.shape);
      return then(backEnd?.select(list, sized, access), (selected) =>
        selected
          ? cutPage(selected, pageAsked(list.field, list.args), defaultCursorOf)
          : describePage(list, type, collection, own),
      );
    }),
  );
}

/** The rows are those of a list like any other, and the metadata is made to agree with them and with the request. */
function describePage({ field, args }: Read, { metadata }: PageType, collection: Collection, own: Total): Page {
  const { given } = collection;
  const asked = pageAsked(field, args);
  const most = lengthServed(collection, asked);
  const pageSize = asked.limit ?? asked.last ?? most;
  const pagesBefore = asked.after !== undefined ? 1 : Math.max(0, (asked.page ?? 0) - asked.firstPage);
  const offset = asked.offset ?? pagesBefore * pageSize;
  const length = own?.isStated && !given ? Math.max(0, Math.min(most, own.total - offset)) : most;

  const seen = offset + length;
  const isFeed = metadata.some(({ fact }) => fact === 'nextToken') || takesPaging(field, 'after');
  // A generated feed has two pages, so that "load more" is there to click, and then ends.
  const hasSecondPage = !given && asked.after === undefined && takesPaging(field, 'after');
  const generated = isFeed ? seen + (hasSecondPage ? length : 0) : Math.max(seen, own?.total ?? 0);
  const total = own?.isStated ? own.total : length < pageSize || length === 0 ? seen : generated;

  const facts = factsOf(asked, offset, length, total, pageSize);
  if (isFeed && asked.after !== undefined) facts.hasNext = false;
  if (!facts.hasNext) facts.nextToken = null;
  if (asked.limit === undefined) delete facts.length;
  return { collection, start: 0, end: length, facts };
}
