import type { PageType } from '../../conventions/pages';
import { pageAsked, takesPaging } from '../../conventions/paging';
import { type Eventually, then } from '../../support/eventually';
import { type Collection, isStated, type Read } from '../model';
import { placeOf } from '../places';
import { readAside } from '../selection';
import { peek } from '../shared';
import { totalAsItStands } from './metadata';
import { collectionOf, cutPage, defaultCursorOf, factsOf, type Page, plainAccess } from './page';
import { cutToLimit } from './plainList';

/** A page's total before it is made to agree with the page. */
type Total = { total: number; isStated: boolean } | undefined;

/** The page in an object such as `{ items, totalCount }`. */
export function loadWrappedPage(read: Read, list: Read, type: PageType): Eventually<Page> {
  const { object } = read;
  const { rows, metadata } = type;
  const { settings, backEnd } = object.scope;
  return then(peek(read, rows), ([given]) =>
    then(totalAsItStands(read, metadata), (standing) => {
      const rowsRead = readAside(object, rows, read);
      const collection = collectionOf(rowsRead, given, placeOf(rowsRead).position, settings.listLength);
      const sized =
        standing?.isStated && !given ? { ...collection, size: standing.total, isSizeStated: true } : collection;
      const access = plainAccess(rowsRead, rows.shape.kind === 'list' ? rows.shape.item : rows.shape);
      return then(backEnd?.open(list, sized, access), (opened) =>
        opened
          ? cutPage(opened, pageAsked(list.field, list.args), defaultCursorOf)
          : describePage(list, type, collection, standing),
      );
    }),
  );
}

/** The rows are those of a list like any other, and the metadata is made to agree with them and with the request. */
function describePage({ field, args }: Read, { metadata }: PageType, collection: Collection, standing: Total): Page {
  const { given } = collection;
  const asked = pageAsked(field, args);
  const most = isStated(given) ? collection.size : cutToLimit(collection.size, asked);
  const pageSize = asked.limit ?? asked.last ?? most;
  const pagesBefore = asked.after !== undefined ? 1 : Math.max(0, (asked.page ?? 0) - asked.firstPage);
  const offset = asked.offset ?? pagesBefore * pageSize;
  const length = standing?.isStated && !given ? Math.max(0, Math.min(most, standing.total - offset)) : most;

  const seen = offset + length;
  const isFeed = metadata.some(({ fact }) => fact === 'nextToken') || takesPaging(field, 'after');
  // A generated feed has two pages, so that "load more" is there to click, and then ends.
  const hasSecondPage = !given && asked.after === undefined && takesPaging(field, 'after');
  const generated = isFeed ? seen + (hasSecondPage ? length : 0) : Math.max(seen, standing?.total ?? 0);
  const total = standing?.isStated ? standing.total : length < pageSize || length === 0 ? seen : generated;

  const facts = factsOf(asked, offset, length, total, pageSize);
  if (isFeed && asked.after !== undefined) facts.hasNext = false;
  if (!facts.hasNext) facts.nextToken = null;
  if (asked.limit === undefined) delete facts.length;
  return { collection, start: 0, end: length, facts };
}
